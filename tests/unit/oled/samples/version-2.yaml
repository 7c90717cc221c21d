# SPDX-License-Identifier: LGPL-2.1-or-later
# A file of version 2. It must keep opening, so never change it.
version: 2
pages:
  - items:
      - name: outside
        type: number
        x: 2
        y: 2
        min: -30
        max: 50
        decimals: 1
        unit: °C
        value: -3.55
      - {type: graph, x: 0, y: 0, min: 0.5, max: 3}
      - {type: number, x: 0, y: 0, max: 999, value: 12}
      - {type: number, x: 0, y: 0, unit: l/h, text: no sensor}
      - {type: number, x: 0, y: 0, unit: "%"}
      - {type: toggle, x: 0, y: 0, value: on}
