# SPDX-License-Identifier: LGPL-2.1-or-later
version: 2
pages:
- background: 0
  items:
  - {name: outside, type: number, x: 2, y: 2, style: small, min: -30, max: 50, decimals: 1, unit: "°C", value: -3.55}
  - {type: graph, x: 0, y: 0, min: 0.5, max: 3, value: 0.5}
  - {type: number, x: 0, y: 0, style: small, min: 0, max: 999, value: 12}
  - {type: number, x: 0, y: 0, style: small, min: 0, max: 65535, unit: "l/h", text: "no sensor"}
  - {type: number, x: 0, y: 0, style: small, min: 0, max: 65535, unit: "%"}
  - {type: toggle, x: 0, y: 0, value: 1}
