# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/i-sft,dmh167.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: i-sft dmh167 10.4 inch 640x480 panel

maintainers:
  - linux-hmi maintainers <maintainers@users.noreply.linuxhmi.example>

description: |
  A TFT with an 18-bit parallel RGB interface. Whatever the pixel clock, a line
  must have 720-1279 clocks and last 30.0-33.6 us, and a frame must have 482-959
  lines and last 16.1-17.2 ms. A panel-timing node must keep these limits. With
  neither that node nor clock-frequency, the timing is VGA's.

  The default delays are chosen; the datasheet's text gives none.

allOf:
  - $ref: panel-common.yaml#
  - not:
      required:
        - clock-frequency
        - panel-timing

properties:
  compatible:
    const: i-sft,dmh167

  backlight: true
  label: true
  panel-timing: true
  port: true
  power-supply: true
  rotation: true

  clock-frequency:
    description:
      The pixel clock that the board can make, from which the blanking follows.
      Below the minimum, 720 clocks last longer than a line may.
    minimum: 21428572
    maximum: 29000000
    default: 25175000

  buffer-enable-gpios:
    description:
      The output enable of a buffer between the controller and the panel. It is
      active only while the panel has its supply.
    maxItems: 1

  pinctrl-names:
    description:
      If there is a state called active, it connects the signal pins to the
      controller while the panel has its supply, and default holds them low.
    minItems: 1
    items:
      - const: default
      - const: active

  reverse-scan-gpios:
    description:
      The HRV/VRV pin, which turns the picture by 180 degrees when high. It is
      used to undo a rotation of 180.
    maxItems: 1

  i-sft,supply-to-signals-delay-ms:
    description: From switching the supply on to starting the signals.
    maximum: 10000
    default: 20

  i-sft,signals-to-backlight-delay-ms:
    description: From starting the signals to lighting the lamp.
    maximum: 10000
    default: 250

  i-sft,backlight-to-signals-delay-ms:
    description: From darkening the lamp to stopping the signals.
    maximum: 10000
    default: 200

  i-sft,signals-to-supply-delay-ms:
    description: From stopping the signals to switching the supply off.
    maximum: 10000
    default: 10

  i-sft,supply-off-delay-ms:
    description: The least time for which the supply stays off.
    maximum: 10000
    default: 1000

required:
  - compatible
  - port
  - power-supply

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    panel {
        compatible = "i-sft,dmh167";
        power-supply = <&panel_vcc>;
        backlight = <&backlight>;
        clock-frequency = <24000000>;
        rotation = <180>;
        buffer-enable-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
        reverse-scan-gpios = <&gpio 16 GPIO_ACTIVE_HIGH>;

        port {
            endpoint {
                remote-endpoint = <&dpi_out>;
            };
        };
    };

  - |
    panel {
        compatible = "i-sft,dmh167";
        power-supply = <&panel_vcc>;
        backlight = <&backlight>;
        i-sft,signals-to-backlight-delay-ms = <400>;

        panel-timing {
            clock-frequency = <25175000>;
            hactive = <640>;
            hfront-porch = <16>;
            hsync-len = <96>;
            hback-porch = <48>;
            vactive = <480>;
            vfront-porch = <10>;
            vsync-len = <2>;
            vback-porch = <33>;
            pixelclk-active = <0>;
        };

        port {
            endpoint {
                remote-endpoint = <&dpi_out>;
            };
        };
    };
