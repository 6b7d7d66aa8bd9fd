"""The time of a small query in Python and in Rust, and the time until Ctrl-C takes effect.

The two languages take turns. Run it in a clone of the repository, with the package installed.
"""

import signal
import statistics
import subprocess
import threading
import time
from pathlib import Path

import overorders

ROOT = Path(__file__).parents[2]
CALLS = 500
ROUNDS = 9


def in_python(order: str) -> float:
    """The median time of one count, in microseconds."""
    times = []
    for _ in range(CALLS):
        start = time.perf_counter()
        overorders.count(order)
        times.append(time.perf_counter() - start)
    return 1e6 * statistics.median(times)


def in_rust(order: str) -> float:
    """The same, through `Query::count`."""
    command = ["cargo", "run", "--quiet", "--release", "--example", "small_query", order, str(CALLS)]
    return float(subprocess.run(command, cwd=ROOT, check=True, capture_output=True).stdout)


def interruption() -> float:
    """The milliseconds from Ctrl-C to the exception."""
    sent = []

    def interrupt() -> None:
        sent.append(time.perf_counter())
        signal.raise_signal(signal.SIGINT)

    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.31, interrupt).start()
    try:
        overorders.count("x^4 - 5^100*(x + 1)", primes=[5])
    except KeyboardInterrupt:
        return 1e3 * (time.perf_counter() - sent[0])
    raise AssertionError("the count has ended")


if __name__ == "__main__":
    print("| Order | Rust | Python | Difference (target: 100 µs) |\n|---|---|---|---|")
    for order in ("x^2 + 1", "x^2 + 12", "x^4 + 16", "group(Q8)"):
        rounds = [(in_rust(order), in_python(order)) for _ in range(ROUNDS)]
        rust, python = (statistics.median(times) for times in zip(*rounds, strict=True))
        print(f"| {order} | {rust:.0f} µs | {python:.0f} µs | {python - rust:+.0f} µs |")
    print(f"\nCtrl-C takes effect after {statistics.median(interruption() for _ in range(5)):.0f} ms.")
