# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/midas,mccmdb.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Midas MCCMDB USB character display board

maintainers:
  - linux-hmi maintainers <maintainers@users.noreply.linuxhmi.example>

description:
  A board that connects an HD44780-compatible character LCD or OLED to USB. It
  also has a temperature sensor, two IO lines and an EEPROM. USB finds the
  board, but the board cannot tell which display is fitted, so a node is useful
  where it is wired to a fixed port.

allOf:
  - $ref: /schemas/usb/usb-device.yaml#
  - if:
      properties:
        display-height-chars:
          minimum: 3
    then:
      properties:
        display-width-chars:
          maximum: 20
  - if:
      required:
        - midas,split-row
    then:
      properties:
        display-height-chars:
          const: 1

properties:
  compatible:
    const: usb4d8,f9c3

  reg:
    maxItems: 1

  label: true

  display-width-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Width of the display, in character cells.
    minimum: 8
    maximum: 40

  display-height-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Height of the display, in character cells.
    minimum: 1
    maximum: 4

  midas,split-row:
    type: boolean
    description:
      The right half of the only row is wired as the controller's second line,
      as on most 16x1 modules. The width must be even.

  gpio-controller: true

  '#gpio-cells':
    const: 2

  gpio-line-names:
    maxItems: 2

dependencies:
  display-width-chars: [display-height-chars]
  display-height-chars: [display-width-chars]
  midas,split-row: [display-width-chars]
  gpio-line-names: [gpio-controller]

required:
  - compatible
  - reg

additionalProperties: false

examples:
  - |
    usb {
        #address-cells = <1>;
        #size-cells = <0>;

        display@1 {
            compatible = "usb4d8,f9c3";
            reg = <1>;
            display-width-chars = <20>;
            display-height-chars = <4>;
            gpio-controller;
            #gpio-cells = <2>;
            gpio-line-names = "door", "alarm";
        };
    };
