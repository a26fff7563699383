"""What every step of reading shares: the user's flags, and the notes for the user."""

from dataclasses import dataclass, field

from allotter.formats._problems import ReadOptions


@dataclass
class Job:
    options: ReadOptions
    notes: list[str] = field(default_factory=list)

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)
