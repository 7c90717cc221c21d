# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/eastet,et-t640480.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: ET Technology ET-T640480 (ET-HMI) serial display

maintainers:
  - linux-hmi maintainers <maintainers@users.noreply.linuxhmi.example>

description:
  A 5.6 inch 640x480 TFT with a resistive touch screen, which takes drawing
  commands over a UART with 8 data bits, space parity and 1 stop bit. The node
  is a child of that UART.

allOf:
  - $ref: /schemas/input/touchscreen/touchscreen.yaml#

properties:
  compatible:
    const: eastet,et-t640480

  current-speed:
    description: The rate to which the display is set.
    minimum: 1200
    maximum: 921600
    default: 115200

  vcc-supply:
    description: The 5 V supply.

  io0-gpios:
    maxItems: 1
    description:
      The IO0 pin, as GPIO_ACTIVE_HIGH. It is driven low for rates above
      115200. The display reads it at power-up, unless it has a stored rate.

  busy-gpios:
    maxItems: 1
    description:
      The BUSY pin, active while the display's FIFO is full. At CMOS levels
      that is GPIO_ACTIVE_LOW.

  eastet,io0-line:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The UART's modem output that is wired to IO0, instead of a GPIO. An
      asserted output is a low level at the pin, unless it is inverted.
    enum: [rts, dtr, rts-inverted, dtr-inverted]

  eastet,busy-line:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The UART's modem input that is wired to BUSY, instead of a GPIO. A low
      level at the pin asserts the input, unless it is inverted.
    enum: [cts, dsr, dcd, ri, cts-inverted, dsr-inverted, dcd-inverted,
           ri-inverted]

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      How far the display is turned counter-clockwise where it is mounted.
      Applies to touch too, after the touchscreen properties.
    enum: [0, 90, 180, 270]
    default: 0

  default-brightness:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 63
    default: 63

  label:
    description:
      The display's name. A set of pictures that is installed on it is found
      under this name, or without one under that of the UART.

  firmware-name:
    minItems: 1
    maxItems: 160
    description: Files that describe the pictures in the display's flash.

  eastet,no-parity:
    type: boolean
    description: The display uses no parity bit (8N1), as related displays do.

  eastet,checksum:
    type: boolean
    description: The display is set to use a 16-bit sum in each frame.

  eastet,fifo-frames:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The display's FIFO is known to hold at least this many frames. Without
      this property its size is unknown, so 16 frames are assumed, and if BUSY
      is wired, each frame has to reach the display before the next is begun.
    minimum: 2

  eastet,fifo-bytes:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The display's FIFO holds at least this many bytes.
    minimum: 264
    default: 2048

  eastet,vram:
    type: boolean
    description:
      Command 0x72 of this display takes a 24-bit pixel address followed by
      RGB565 pixels.

  eastet,refresh-period-ms:
    description:
      Time from the end of one background refresh to the start of the next; 0
      for none. It bounds how long damage from noise on the line stays visible.
    maximum: 86400000
    default: 60000

  eastet,release-timeout-ms:
    description:
      A touch or key counts as released once the display has not repeated it
      for this long.
    minimum: 10
    maximum: 60000
    default: 500

  eastet,wake-touch:
    type: boolean
    description:
      A touch that begins while the backlight is off operates nothing, and is
      reported only as KEY_WAKEUP.

  eastet,preset-keymap:
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    description: The keys for the codes that are preset in touch areas.
    items:
      items:
        - description: The display's code
          maximum: 0xffff
        - description: Linux key code
          maximum: 0x2ff

  eastet,keypad-keymap:
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    description: The keys for the codes of a keypad attached to the display.
    items:
      items:
        - description: The display's code
          maximum: 0xff
        - description: Linux key code
          maximum: 0x2ff

  eastet,rtc:
    type: boolean
    description: The display has a clock that is to be used.

  eastet,database:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: The part of the user database in flash that is free for use.
    items:
      - description: Address, as in commands 0x90 and 0x91
      - description: Size in bytes
        minimum: 1

required:
  - compatible

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>
    #include <dt-bindings/input/linux-event-codes.h>

    serial {
        mcu {
            compatible = "eastet,et-t640480";
            current-speed = <921600>;
            vcc-supply = <&reg_5v>;
            io0-gpios = <&gpio 17 GPIO_ACTIVE_HIGH>;
            busy-gpios = <&gpio 27 GPIO_ACTIVE_LOW>;
            rotation = <90>;
            firmware-name = "et-hmi/background.etp";
            touchscreen-inverted-x;
            eastet,preset-keymap = <1 KEY_F1>, <2 KEY_F2>;
            eastet,rtc;
        };
    };
