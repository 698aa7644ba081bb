base: appliance
chips:
  - {vdd: 5V, led-current: 20mA, led-voltage: 2V, key-diodes: no, oscillator: slow}
  - {name: b, part: VK1Q60, pins: {sda: X, kp: none}}
host: {vdd: 3.3V}
nets: {X: &slow {pullup: 10k, capacitance: 1n, high: 5V}, DIO: *slow, CLK: {pullup: none}}
i2c-devices: [0x24]
