"""256 registers at 0x50, above the suite's own peripheral. It speaks the suite's line protocol."""
import sys

ADDRESS = 0x50
REGISTER_COUNT = 256


class Registers:
    """The first byte of a write sets the pointer. Each byte that is written or read after that moves it on."""

    def __init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        self.contents = bytearray(REGISTER_COUNT)
        self.pointer = 0
        self.has_pointer = False

    def addressed(self, address: int) -> bool:
        self.has_pointer = False
        return address == ADDRESS

    def write(self, value: int) -> None:
        if self.has_pointer:
            self.contents[self.pointer] = value
            self.advance()
        else:
            self.pointer = value
            self.has_pointer = True

    def read(self) -> int:
        value = self.contents[self.pointer]
        self.advance()
        return value

    def advance(self) -> None:
        self.pointer = (self.pointer + 1) % REGISTER_COUNT


def answer(slave: Registers, request: str) -> str:
    """Gives what follows "done". A request that this slave has no use for needs nothing more."""
    verb, *words = request.split()
    if verb == "address":
        is_mine = slave.addressed(int(words[0], 16))
        return "ack" if is_mine else "nack"
    if verb == "byte":
        slave.write(int(words[0], 16))
        return "ack"
    if verb == "request":
        value = slave.read()
        return f"{value:02x}"
    if verb == "reset":
        slave.reset()
    return ""


if __name__ == "__main__":
    registers = Registers()
    for line in sys.stdin:
        print("done", answer(registers, line), flush=True)
