"""What every step of reading shares: what the user stated, and what the user is to be told."""

from dataclasses import dataclass, field
from typing import Any

from allotter.formats._problems import ReadOptions
from allotter.formats._statements import for_shell


@dataclass
class Job:
    options: ReadOptions
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def warn(self, text: str, **other_reading: Any) -> None:
        """For a file with two ordinary readings. `text` leads up to the flags of the other."""
        text += f", pass {for_shell(other_reading)}" if other_reading else ""
        if text not in self.warnings:
            self.warnings.append(text)
