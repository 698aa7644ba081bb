// A four-digit counter on a VK1Q60 or TM1650, through Wire. Two keys count up and down.
//
//   vksim run counter.ino --chip VK1Q60 --press GRID1/KS1@0.2s..0.3s
#include <Wire.h>

// The chip has no address of its own: to Wire, each of its commands looks like one.
const byte CONTROL = 0x24, READ_KEYS = 0x27, FIRST_DIGIT = 0x34;
const byte KEY_UP = 0x44, KEY_DOWN = 0x4C; // GRID1/KS1 and GRID1/KS2, while held
const byte SHAPES[] PROGMEM = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};

int count = 1234;
byte lastKey;
unsigned long lastPoll;

void setup() {
    Serial.begin(115200);
    Wire.begin();
    delay(60); // the chip's power-on reset
    show(count);
    send(CONTROL, 0x01); // on, at full brightness
}

void loop() {
    if (millis() - lastPoll < 10)
        return;
    lastPoll = millis();

    Wire.requestFrom(READ_KEYS, 1);
    byte key = Wire.read();
    if (key != lastKey && (key == KEY_UP || key == KEY_DOWN)) {
        count = (count + (key == KEY_UP ? 1 : 9999)) % 10000;
        Serial.print(F("count = "));
        Serial.println(count);
    }
    lastKey = key;
    show(count);
}

void show(int number) {
    for (int digit = 3; digit >= 0; digit--) {
        send(FIRST_DIGIT + digit, pgm_read_byte(&SHAPES[number % 10]));
        number /= 10;
    }
}

void send(byte command, byte value) {
    Wire.beginTransmission(command);
    Wire.write(value);
    Wire.endTransmission();
}
