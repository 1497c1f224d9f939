"""256 registers at 0x50, above the suite's own peripheral. It speaks the suite's line protocol."""
import sys


class Registers:
    """Each method is named after the request that it answers."""

    def __init__(self) -> None:
        self.reset()

    def reset(self) -> str:
        self.contents = bytearray(256)
        self.pointer = 0
        self.has_pointer = False
        return ""

    def address(self, address: str, _direction: str) -> str:
        self.has_pointer = False
        return "ack" if int(address, 16) == 0x50 else "nack"

    def byte(self, value: str) -> str:
        if self.has_pointer:
            self.contents[self.advance()] = int(value, 16)
        else:
            self.pointer, self.has_pointer = int(value, 16), True
        return "ack"

    def request(self) -> str:
        return f"{self.contents[self.advance()]:02x}"

    def advance(self) -> int:
        at, self.pointer = self.pointer, (self.pointer + 1) % 256
        return at


if __name__ == "__main__":
    slave = Registers()
    for line in sys.stdin:
        verb, *words = line.split()
        print("done", getattr(slave, verb, lambda *_: "")(*words), flush=True)
