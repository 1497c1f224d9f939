-- Each part of this is something that GHDL 2.0 writes as Verilog that does not work. If all of it works, SDA is pulled
-- low from the twentieth cycle for as long as SCL is high, and never driven otherwise.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity inner is
    port (
        clk, rst : in std_logic;
        scl, sda : inout std_logic
    );
end entity;

architecture rtl of inner is
    signal count : integer range -8 to 31;
    -- The names reg, output and event are keywords in Verilog.
    signal reg : std_logic_vector(7 downto 0);
    signal output : std_logic;
    signal event : std_logic;
    signal wide : std_logic_vector(39 downto 0);
    signal halved : signed(7 downto 0);
    signal quotient : integer range -8 to 31;
begin
    process (clk)
    begin
        if rising_edge(clk) then
            -- A write at a variable index.
            reg(count mod 8) <= '1';
            -- Signed division and shift.
            if count = -7 then
                quotient <= count / 2;
                halved <= shift_right(to_signed(count, 8), count + 8);
            end if;
            -- An "others" choice.
            case count is
                when 1 => output <= '1';
                when 2 => output <= '0';
                when others => output <= reg(5);
            end case;
            -- A constant of over 32 bits.
            wide <= x"123456789A" when count > 3 else (others => '0');
        end if;
    end process;

    event <= '1' when reg = x"FF" and output = '1' and wide(39 downto 32) = x"12"
        and quotient = -3 and halved = -4 else '0';

    -- A 'Z' that passes through a flip-flop.
    process (clk, rst)
    begin
        if rst = '1' then
            count <= -8;
            sda <= 'Z';
        elsif rising_edge(clk) then
            count <= minimum(count + 1, 12);
            sda <= '0' when count = 12 and event = '1' and scl = '1' else 'Z';
        end if;
    end process;
end architecture;

library ieee;
use ieee.std_logic_1164.all;

-- An inout that is joined to an inner one, and names in mixed case.
entity Awkward is
    port (
        Clk, Rst : in std_logic;
        SCL, SDA : inout std_logic
    );
end entity;

architecture rtl of Awkward is
begin
    part : entity work.inner port map (Clk, Rst, SCL, SDA);
end architecture;
