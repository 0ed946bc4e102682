"""Tables printed a row at a time, since each row takes a while."""


def print_heading(title: str, *columns: object) -> None:
    print(f"\n## {title}\n")
    print_row(*columns)
    print_row(*["---"] * len(columns))


def print_row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def format_points(share: float) -> str:
    return f"{100 * share:.1f}"
