-- An I2C master for Standard mode, with inout pins. It takes byte commands, and waits for a stretched clock for ever.
library ieee;
use ieee.std_logic_1164.all;

entity i2c_master is
    generic (
        clk_hz : positive := 10_000_000;
        faulty : boolean := false
    );
    port (
        clk, reset  : in    std_logic;
        go          : in    std_logic;
        command     : in    std_logic_vector(1 downto 0); -- 0 START, 1 write, 2 read, 3 STOP
        data_in     : in    std_logic_vector(7 downto 0);
        ack_in      : in    std_logic;
        data_out    : out   std_logic_vector(7 downto 0);
        nack, ready : out   std_logic;
        scl, sda    : inout std_logic
    );
end entity;

architecture rtl of i2c_master is
    -- Every step lasts a quarter of the clock's period.
    constant quarter : positive := clk_hz / 400_000;

    type step_type is (idle, put_bit, raise, high, finish, hold_start, lower);
    signal step : step_type;
    signal timer : natural range 0 to 2 * quarter;
    signal index : natural range 0 to 8;
    signal doing : std_logic_vector(1 downto 0);
    signal sending, received : std_logic_vector(8 downto 0);
    signal scl_low, sda_low, scl_seen, sda_seen : std_logic;
begin
    scl <= '0' when scl_low = '1' else 'Z';
    sda <= '0' when sda_low = '1' else 'Z';
    ready <= '1' when step = idle else '0';
    data_out <= received(8 downto 1);
    nack <= received(0);

    process (clk, reset)
    begin
        if reset = '1' then
            step <= idle;
            timer <= 0;
            scl_low <= '0';
            sda_low <= '0';
        elsif rising_edge(clk) then
            scl_seen <= to_x01(scl);
            sda_seen <= to_x01(sda);
            if timer > 0 then
                timer <= timer - 1;
            else
                case step is
                    when idle =>
                        if go = '1' then
                            doing <= command;
                            index <= 8;
                            step <= put_bit;
                            timer <= quarter;
                            case command is
                                when "01" => sending <= data_in & '1';
                                when "10" => sending <= x"FF" & not ack_in;
                                when "11" => sending <= (others => '0');
                                when others => sending <= (others => '1');
                            end case;
                        end if;
                    when put_bit =>
                        sda_low <= not sending(index);
                        step <= raise;
                        timer <= quarter;
                    when raise =>
                        scl_low <= '0';
                        step <= high;
                    when high =>
                        if scl_seen = '1' then
                            step <= finish;
                            timer <= 2 * quarter;
                            if faulty and doing = "00" then
                                timer <= quarter;
                            end if;
                        end if;
                    when finish =>
                        received(index) <= sda_seen;
                        case doing is
                            when "00" => step <= hold_start;
                            when "11" => step <= idle; sda_low <= '0';
                            when others => step <= lower;
                        end case;
                    when hold_start =>
                        sda_low <= '1';
                        index <= 0;
                        step <= lower;
                        timer <= 2 * quarter;
                    when others =>
                        scl_low <= '1';
                        step <= idle;
                        if index > 0 then
                            index <= index - 1;
                            step <= put_bit;
                            timer <= quarter;
                        end if;
                end case;
            end if;
        end if;
    end process;
end architecture;
