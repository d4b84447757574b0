import statistics
import time


def seconds(action, repeats=7):
    """The median time of ``action``, which is given a new number each time so that nothing is remembered."""
    action(0)
    times = []
    for number in range(1, repeats + 1):
        start = time.perf_counter()
        action(number)
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def shown(time):
    scale, unit = (1, "s") if time >= 0.1 else (1e3, "ms") if time >= 1e-3 else (1e6, "µs")
    return f"{time * scale:.3g} {unit}"


def row(name, ours, peer_name, peer, target):
    return name, shown(ours), f"{peer_name}: {shown(peer)}", f"{ours / peer:.3g}", target
