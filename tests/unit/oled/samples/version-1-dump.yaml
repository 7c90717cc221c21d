# SPDX-License-Identifier: LGPL-2.1-or-later
version: 1
show: settings
pages:
- page: status
  background: 0
  items:
  - {name: title, type: text, x: 2, y: 2, style: medium, text: "Boiler 锅炉"}
  - {name: level, type: progress, x: 2, y: 50, value: 64}
- page: settings
  background: 1
  items:
  - {slot: 8, name: target, type: number, x: 8, y: 20, style: large, value: 65535}
  - {type: toggle, x: 56, y: 17, style: 6, value: 1}
