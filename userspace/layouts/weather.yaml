# SPDX-License-Identifier: LGPL-2.1-or-later
# Real quantities: "hmictl oled set outside -3.5" shows "-3.5 °C".
version: 2

pages:
  - page: weather
    items:
      - name: outside
        type: number
        x: 2
        y: 2
        style: large
        min: -30
        max: 50
        decimals: 1
        unit: °C
      - {name: history, type: graph, x: 124, y: 22, min: -30, max: 50, unit: °C}
      - {name: pressure, type: progress, x: 2, y: 50, min: 0.5, max: 3, value: 1.25, unit: bar}
      - {name: starts, type: number, x: 124, y: 2, max: 999, value: 12}
      - {name: flow, type: number, x: 2, y: 32, unit: l/h, text: no sensor}
      - {name: heat, type: toggle, x: 226, y: 2, value: on}
