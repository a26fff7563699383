from _allotter_command import main

main()
