# SPDX-License-Identifier: LGPL-2.1-or-later
# Two pages, with named styles and both ways to write an item.
version: 1
show: status

styles:
  up: 6
  down: 7

pages:
  - page: status
    items:
      - name: title
        type: text
        x: 2
        y: 2
        style: medium
        text: Boiler 锅炉
      - {name: pressure, type: number, x: 2, y: 22, style: large, value: 120}
      - {name: level, type: progress, x: 2, y: 50, value: 64}
      - {name: burner, type: indicator, x: 100, y: 26, value: on}
      - {name: history, type: graph, x: 124, y: 22}
      - {name: charge, type: battery, x: 226, y: 2, value: 80}
      - {name: setup, type: button, x: 226, y: 32, text: Set}

  - page: settings
    background: 1
    items:
      - {name: target, type: number, x: 8, y: 20, style: large, value: 65}
      - {name: raise, type: button, x: 56, y: 17, style: up}
      - {name: lower, type: button, x: 90, y: 17, style: down}
      - {name: eco, type: check-box, x: 134, y: 24}
      - {type: text, x: 154, y: 26, text: "Eco, 夜间"}
      - {name: back, type: button, x: 220, y: 17, text: Back}
