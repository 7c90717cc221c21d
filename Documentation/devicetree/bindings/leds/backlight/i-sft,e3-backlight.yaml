# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/leds/backlight/i-sft,e3-backlight.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: i-sft e3 lamp driver

maintainers:
  - linux-hmi maintainers <maintainers@users.noreply.linuxhmi.example>

description:
  The backlight driver built into i-sft panels. It runs from 12 V and is dimmed
  over a range of 500:1, through either its PWM input or its analog input.

allOf:
  - $ref: common.yaml#

properties:
  compatible:
    const: i-sft,e3-backlight

  power-supply:
    description: 12 V, on pins 1 and 2.

  pwms:
    description:
      The digital dimming input, pin 4, at 200-1000 Hz. 200 Hz, a period of
      5000000 ns, is recommended.
    maxItems: 1

  dimming-supply:
    description:
      An adjustable regulator on the analog dimming input, pin 6, where 0 V is
      dark and 5 V is full brightness.

  default-brightness:
    maximum: 255
    default: 255

required:
  - compatible
  - power-supply

oneOf:
  - required:
      - pwms
  - required:
      - dimming-supply

additionalProperties: false

examples:
  - |
    backlight {
        compatible = "i-sft,e3-backlight";
        power-supply = <&lamp_12v>;
        pwms = <&pwm 0 5000000 0>;
        default-brightness = <200>;
    };

  - |
    backlight {
        compatible = "i-sft,e3-backlight";
        power-supply = <&lamp_12v>;
        dimming-supply = <&dac>;
    };
