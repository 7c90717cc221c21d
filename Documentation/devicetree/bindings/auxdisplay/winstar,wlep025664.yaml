# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/winstar,wlep025664.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Winstar WLEP025664 SmartDisplay CANopen OLED

maintainers:
  - linux-hmi maintainers <maintainers@users.noreply.linuxhmi.example>

description:
  A 256x64 OLED with a touch panel and a buzzer that draws up to 64 items by
  itself. It is a CANopen node, at 250 kbit/s from the factory. CAN controllers
  have no child nodes, so this node stands at the root and points to one.

properties:
  compatible:
    const: winstar,wlep025664

  label:
    description: Tells this display from others.

  default-brightness:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 100
    default: 100

  linux,keycodes:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      The key codes of items 0 and up. The defaults are BTN_0 to BTN_9, then
      BTN_TRIGGER_HAPPY1 to BTN_TRIGGER_HAPPY40, then KEY_MACRO1 to KEY_MACRO14.
    minItems: 1
    maxItems: 64
    items:
      maximum: 0x2ff

  winstar,can-controller:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: The CAN controller whose bus the display is on.

  winstar,node-id:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The display's CANopen node id.
    minimum: 1
    maximum: 127
    default: 0x7b

  winstar,sdo-timeout-ms:
    description: How long the display may take to answer a request.
    minimum: 1
    maximum: 60000
    default: 500

  winstar,touch-mode:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      How touches reach the host. With poll, the host asks, which suits any
      firmware and any bus. With pdo, firmware from 2020 sends process data
      objects. With sdo, later firmware writes into an SDO server on the host.
    enum: [poll, pdo, sdo]
    default: poll

  winstar,touch-node-id:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The node id of that SDO server. Nothing else on the bus may use it.
    minimum: 1
    maximum: 127

  winstar,wake-touch:
    type: boolean
    description:
      A touch that begins while the display is dark is reported only as
      KEY_WAKEUP, so that nobody operates an item that they cannot see.

required:
  - compatible
  - winstar,can-controller

if:
  properties:
    winstar,touch-mode:
      const: sdo
  required:
    - winstar,touch-mode
then:
  required:
    - winstar,touch-node-id

additionalProperties: false

examples:
  - |
    #include <dt-bindings/input/linux-event-codes.h>

    oled {
        compatible = "winstar,wlep025664";
        winstar,can-controller = <&can0>;
        winstar,node-id = <0x7b>;
        linux,keycodes = <BTN_START>, <BTN_SELECT>;
    };
