"""Fuzzes one reader with atheris: `python -m fuzz TARGET SECONDS`.

An input that fails is saved in build/fuzz/. To run it again, give its path in place of SECONDS.
"""

import sys
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["allotter"]):
    import allotter.formats.instances
    import allotter.formats.tables  # noqa: F401 (it loads on first use, which would be too late)
    from fuzz.targets import TARGETS

_FINDINGS = Path("build/fuzz")


def main() -> None:
    if len(sys.argv) != 3 or sys.argv[1] not in TARGETS:
        sys.exit(f"usage: python -m fuzz {'|'.join(TARGETS)} SECONDS")
    name, seconds = sys.argv[1:]
    target = TARGETS[name]
    if not seconds.isdigit():
        return target.run(Path(seconds).read_bytes())
    corpus, dictionary = _FINDINGS / name, _FINDINGS / f"{name}.dict"
    corpus.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(target.seeds()):
        (corpus / f"seed-{number}").write_bytes(seed)
    escaped = ("".join(f"\\x{byte:02x}" for byte in word.encode()) for word in target.words)
    dictionary.write_text("".join(f'"{word}"\n' for word in escaped))
    flags = {
        "max_total_time": seconds,
        "timeout": 30,
        "rss_limit_mb": 2048,
        "max_len": 1024,
        "dict": dictionary,
        "artifact_prefix": f"{corpus}-",
    }
    arguments = [f"-{flag}={value}" for flag, value in flags.items()]
    atheris.Setup([sys.argv[0], *arguments, str(corpus)], target.run)
    atheris.Fuzz()


main()
