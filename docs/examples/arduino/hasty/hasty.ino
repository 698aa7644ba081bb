// Shows the first key byte of a VK1668 in hexadecimal. It has no delays and relies on a slow
// digitalWrite(), so it works on an Uno and reads phantom keys on a fast MCU.
// docs/firmware.md runs it at three speeds.
const int STB = 4, CLK = 5, DIO = 6;
const byte SHAPES[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07,
                       0x7F, 0x6F, 0x77, 0x7C, 0x39, 0x5E, 0x79, 0x71};

void setup() {
    digitalWrite(STB, HIGH);
    pinMode(STB, OUTPUT);
    pinMode(CLK, OUTPUT);
    pinMode(DIO, OUTPUT);
    show(0);
    startFrame(0x8F);
    digitalWrite(STB, HIGH);
}

void loop() {
    byte keys = readKeys();
    if (keys)
        show(keys);
    delay(10);
}

void startFrame(byte command) {
    digitalWrite(STB, LOW);
    send(command);
}

void send(byte value) {
    for (int i = 0; i < 8; i++) {
        digitalWrite(CLK, LOW);
        digitalWrite(DIO, bitRead(value, i));
        digitalWrite(CLK, HIGH);
    }
}

void show(byte value) {
    startFrame(0x40);
    digitalWrite(STB, HIGH);
    startFrame(0xC0);
    for (int address = 0; address < 14; address++)
        send(address == 0 ? SHAPES[value >> 4] : address == 2 ? SHAPES[value & 15] : 0);
    digitalWrite(STB, HIGH);
}

byte readKeys() {
    byte keys = 0;
    startFrame(0x42);
    pinMode(DIO, INPUT_PULLUP);
    for (int i = 0; i < 8; i++) {
        digitalWrite(CLK, LOW);
        bitWrite(keys, i, digitalRead(DIO));
        digitalWrite(CLK, HIGH);
    }
    digitalWrite(STB, HIGH);
    pinMode(DIO, OUTPUT);
    return keys;
}
