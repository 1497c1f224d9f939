"""A bit-banged master for Standard mode, which speaks the suite's line protocol."""
import sys

HALF_PERIOD_NS = 5_000
TIMEOUT_NS = 25_000_000
ACKS_LAST_BYTE = "--faulty" in sys.argv


class Failure(Exception):
    """Its argument is the status to report."""


def ask(line: str) -> bool:
    print(line, flush=True)
    return input() == "1"


def put(line: str, high: bool) -> None:
    print("drive", line, "release" if high else "low")


def pause() -> None:
    print("delay", HALF_PERIOD_NS)


def await_high(line: str) -> None:
    if not ask(f"wait {line} 1 {TIMEOUT_NS}"):
        put("sda", True)
        raise Failure("timeout")


def raise_clock(bit: bool) -> None:
    put("sda", bit)
    pause()
    put("scl", True)
    await_high("scl")
    pause()


def clock(bit: bool, listen: bool = False) -> bool:
    raise_clock(bit)
    seen = listen and ask("read sda")
    put("scl", False)
    return seen


def start() -> None:
    raise_clock(True)
    await_high("sda")
    put("sda", False)
    pause()
    put("scl", False)


def stop() -> None:
    raise_clock(False)
    put("sda", True)


def write(value: int) -> None:
    for position in reversed(range(8)):
        clock(bool(value >> position & 1))
    if clock(True, listen=True):
        stop()
        raise Failure("nack")


def read(is_last: bool) -> int:
    value = sum(clock(True, listen=True) << position for position in reversed(range(8)))
    clock(is_last and not ACKS_LAST_BYTE)
    return value


def transfer(words: list[str]) -> str:
    received = bytearray()
    for direction, address, data in zip(words[::3], words[1::3], words[2::3]):
        start()
        write(int(address, 16) << 1 | (direction == "read"))
        if direction == "read":
            received.extend(read(left == 0) for left in reversed(range(int(data))))
        else:
            for value in bytes.fromhex(data.strip("-")):
                write(value)
    stop()
    return f"ok {received.hex()}"


def answer(request: str) -> str:
    verb, *words = request.split()
    try:
        return transfer(words) if verb == "transfer" else ""
    except Failure as failure:
        return failure.args[0]


if __name__ == "__main__":
    for request in sys.stdin:
        print("done", answer(request), flush=True)
