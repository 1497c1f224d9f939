"""A bit-banged master for Standard mode, which speaks the suite's line protocol."""
import sys

HALF_PERIOD_NS = 5_000
TIMEOUT_NS = 25_000_000
ACKS_LAST_BYTE = "--faulty" in sys.argv


class Failure(Exception):
    """Its argument is the status to report."""


def ask(question: str) -> bool:
    """Sends a line that the suite answers with 0 or 1."""
    print(question, flush=True)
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
    """A low phase with SDA at this level, then a high phase counted from when SCL really rises."""
    put("sda", bit)
    pause()
    put("scl", True)
    await_high("scl")
    pause()


def send_bit(bit: bool) -> None:
    raise_clock(bit)
    put("scl", False)


def receive_bit() -> bool:
    raise_clock(True)
    seen = ask("read sda")
    put("scl", False)
    return seen


def start() -> None:
    """It begins by letting both lines rise, so it serves as a repeated START too."""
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
        send_bit(bool((value >> position) & 1))
    is_refused = receive_bit()
    if is_refused:
        stop()
        raise Failure("nack")


def read(is_last: bool) -> int:
    value = 0
    for _ in range(8):
        bit = receive_bit()
        value = (value << 1) | bit
    refuses = is_last and not ACKS_LAST_BYTE
    send_bit(refuses)
    return value


def write_message(address: int, data: bytes) -> None:
    start()
    write(address << 1)
    for value in data:
        write(value)


def read_message(address: int, length: int) -> bytes:
    start()
    write((address << 1) | 1)
    data = bytearray()
    for index in range(length):
        value = read(is_last=index == length - 1)
        data.append(value)
    return bytes(data)


def transfer(words: list[str]) -> str:
    """Each message is three words: "read 50 2" has a length, and "write 50 A5FF" has data, or "-" for none."""
    received = b""
    for first in range(0, len(words), 3):
        direction, address, argument = words[first : first + 3]
        if direction == "read":
            received += read_message(int(address, 16), int(argument))
        else:
            write_message(int(address, 16), bytes.fromhex(argument.strip("-")))
    stop()
    return f"ok {received.hex()}"


def answer(request: str) -> str:
    """Gives what follows "done". This master keeps no state, so only a transfer needs any work."""
    verb, *words = request.split()
    if verb != "transfer":
        return ""
    try:
        return transfer(words)
    except Failure as failure:
        return failure.args[0]


if __name__ == "__main__":
    for request in sys.stdin:
        print("done", answer(request), flush=True)
