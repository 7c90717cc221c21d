# SPDX-License-Identifier: LGPL-2.1-or-later
# The example screen in section 11 of the WLEP025664's datasheet. The ten items and
# their slots are the datasheet's. It gives no positions, styles or names.
version: 1
pages:
  - page: example
    items:
      - {name: power, type: toggle, x: 2, y: 1, style: 0, value: on}
      - {name: fan, type: animation, x: 36, y: 1, value: 1}
      - {name: temperature, type: custom, x: 74, y: 0, style: 0, value: 23}
      - {name: humidity, type: custom, x: 134, y: 0, style: 1, value: 58}
      - {name: switch1, type: toggle, x: 2, y: 33, style: 1}
      - {name: switch2, type: toggle, x: 57, y: 33, style: 2, value: on}
      - {name: switch3, type: toggle, x: 113, y: 33, style: 3}
      - {name: switch4, type: toggle, x: 168, y: 33, style: 4}
      - {name: switch5, type: toggle, x: 224, y: 33, style: 5}
      - {name: time, type: clock, x: 192, y: 9}
