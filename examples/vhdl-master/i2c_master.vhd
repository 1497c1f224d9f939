-- An I2C master for Standard mode, with inout pins. It takes byte commands, and waits for a stretched clock for ever.
library ieee;
use ieee.std_logic_1164.all;

entity i2c_master is
    generic (
        clk_hz : positive := 10_000_000;
        faulty : boolean := false
    );
    port (
        clk      : in    std_logic;
        reset    : in    std_logic;
        go       : in    std_logic;
        command  : in    std_logic_vector(1 downto 0); -- 0 START, 1 write, 2 read, 3 STOP
        data_in  : in    std_logic_vector(7 downto 0);
        ack_in   : in    std_logic;                    -- Acknowledge the byte that is read
        data_out : out   std_logic_vector(7 downto 0);
        nack     : out   std_logic;
        ready    : out   std_logic;                    -- Also says that the last command is done
        scl      : inout std_logic;
        sda      : inout std_logic
    );
end entity;

architecture rtl of i2c_master is
    -- Every step lasts one or two quarters of SCL's period.
    constant quarter : positive := clk_hz / 400_000;

    constant start_command : std_logic_vector(1 downto 0) := "00";
    constant write_command : std_logic_vector(1 downto 0) := "01";
    constant read_command  : std_logic_vector(1 downto 0) := "10";
    constant stop_command  : std_logic_vector(1 downto 0) := "11";

    -- A START or a STOP begins like a bit, and then moves SDA while SCL is high.
    type step_type is (
        idle,       -- Waits for a command
        put_bit,    -- Sets SDA, with SCL low
        raise,      -- Lets go of SCL
        high,       -- Waits until SCL is really high
        finish,     -- Samples SDA, or makes the STOP
        hold_start, -- Makes the START
        lower       -- Pulls SCL low
    );

    signal step     : step_type;
    signal timer    : natural range 0 to 2 * quarter; -- Cycles until the step is taken
    signal index    : natural range 0 to 8;           -- The present bit, where 0 is the acknowledge
    signal doing    : std_logic_vector(1 downto 0);   -- The present command
    signal sending  : std_logic_vector(8 downto 0);   -- A '1' leaves SDA to the slave
    signal received : std_logic_vector(8 downto 0);
    signal scl_low  : std_logic;
    signal sda_low  : std_logic;
    signal scl_seen : std_logic;
    signal sda_seen : std_logic;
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
                                when write_command => sending <= data_in & '1';
                                when read_command => sending <= x"FF" & not ack_in;
                                when stop_command => sending <= (others => '0');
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
                            if faulty and doing = start_command then
                                timer <= quarter;
                            end if;
                        end if;
                    when finish =>
                        received(index) <= sda_seen;
                        case doing is
                            when start_command =>
                                step <= hold_start;
                            when stop_command =>
                                sda_low <= '0';
                                step <= idle;
                            when others =>
                                step <= lower;
                        end case;
                    when hold_start =>
                        sda_low <= '1';
                        index <= 0;
                        step <= lower;
                        timer <= 2 * quarter;
                    when others => -- lower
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
