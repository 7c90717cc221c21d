# SPDX-License-Identifier: GPL-2.0-only
version: 1
pages:
  - page: main
    items:
      - {name: go, type: button, x: 4, y: 4}
