import bz2
import gzip
import io
import lzma
import subprocess
import sys

import pytest

from allotter.formats import InputError, _source, load_source

PACKED = gzip.compress(b"1 2 3\n" * 1000)


@pytest.fixture
def load(tmp_path):
    def load(data, name="input.txt"):
        (tmp_path / name).write_bytes(data)
        return load_source(str(tmp_path / name)).data

    return load


def test_gzip_is_recognised_from_the_content_and_not_the_name(load):
    assert load(PACKED) == b"1 2 3\n" * 1000
    assert load(b"1 2 3", "input.gz") == b"1 2 3"
    assert load(gzip.compress(b"1 ") + gzip.compress(b"2")) == b"1 2"


def test_a_dash_is_standard_input(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(gzip.compress(b"7"))))
    source = load_source("-")
    assert (source.name, source.data) == ("standard input", b"7")
    monkeypatch.setattr(sys, "stdin", None)
    with pytest.raises(InputError, match="it is closed"):
        load_source("-")


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (PACKED[:-12], "cut short"),
        (PACKED[:-8] + bytes(8), "damaged gzip"),
        (PACKED[:10] + b"\xff" * 30, "damaged gzip"),
        (gzip.compress(PACKED), "gzip twice"),
        (bz2.compress(b"1"), "packed with bzip2"),
        (lzma.compress(b"1"), "packed with xz"),
    ],
    ids=["short", "checksum", "stream", "twice", "bzip2", "xz"],
)
def test_what_cannot_be_unpacked_is_named(load, data, message):
    with pytest.raises(InputError, match=message):
        load(data)


def test_a_path_that_cannot_be_read_is_named(tmp_path):
    for path in (tmp_path, tmp_path / "missing"):
        with pytest.raises(InputError, match=f"cannot read .*{path.name}: "):
            load_source(str(path))


def test_the_limit_holds_for_a_plain_file(load, monkeypatch):
    monkeypatch.setattr(_source, "MOST_BYTES", 2**20)
    assert len(load(bytes(2**20))) == 2**20
    with pytest.raises(InputError, match="more than 1 MiB"):
        load(bytes(2**20 + 1))


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the memory cap")
def test_a_bomb_is_refused_under_a_memory_cap(tmp_path):
    bomb = tmp_path / "bomb.gz"
    bomb.write_bytes(gzip.compress(b"0 " * 2**22) * 1024)  # unpacks to 8 GiB
    script = (
        "import resource, sys; from allotter.formats import load_source; "
        "held = int(open('/proc/self/statm').read().split()[0]) * resource.getpagesize(); "
        "resource.setrlimit(resource.RLIMIT_AS, (held + 3 * 2**29,) * 2); load_source(sys.argv[1])"
    )
    done = subprocess.run([sys.executable, "-c", script, bomb], capture_output=True, text=True)
    assert "unpacks to more than 512 MiB" in done.stderr
