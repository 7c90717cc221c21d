# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/input/display-elektronik,cb-480480b.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Display Elektronik DE CB-480480B knob

maintainers:
  - linux-hmi maintainers <maintainers@users.noreply.linuxhmi.example>

description:
  A rotary push knob with a round 480x480 display. It runs a fixed menu and
  reports its mode and the user's choices over a UART at 115200 baud, 8N1. The
  node is a child of that UART.

properties:
  compatible:
    const: display-elektronik,cb-480480b

  vdd-supply:
    description: The 5 V supply on pin 1.

  display-elektronik,crc-variant:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      Where the CRC of a frame begins (at byte D1, D3 or D4; it ends at D6) and
      whether its low byte (le) or its high byte (be) is sent first. If absent,
      this is learned from the knob's frames.
    enum: [d1-le, d1-be, d3-le, d3-be, d4-le, d4-be]

  linux,keycodes:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      The key codes of modes 0 to 6, selections 0 to 5, levels 1 to 3, start
      and exit, in that order. The default is BTN_TRIGGER_HAPPY1 to
      BTN_TRIGGER_HAPPY18.
    minItems: 18
    maxItems: 18
    items:
      maximum: 0x2ff

required:
  - compatible

additionalProperties: false

examples:
  - |
    serial {
        mcu {
            compatible = "display-elektronik,cb-480480b";
            vdd-supply = <&reg_5v>;
            display-elektronik,crc-variant = "d1-le";
        };
    };
