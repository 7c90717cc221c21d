# SPDX-License-Identifier: LGPL-2.1-or-later
# A file of version 1. It must keep opening, so never change it.
version: 1
show: settings
styles:
  up: 6
pages:
  - page: status
    items:
      - name: title
        type: text
        x: 2
        y: 2
        style: medium
        text: Boiler 锅炉
      - {name: level, type: progress, x: 2, y: 50, value: 64}
  - page: settings
    background: 1
    items:
      - {slot: 8, name: target, type: number, x: 8, y: 20, style: large, value: 0xffff}
      - {type: Toggle Button, x: 56, y: 17, style: up, value: on}
