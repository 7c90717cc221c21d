# SPDX-License-Identifier: GPL-2.0-only

# The agent goes wherever the models go.
if get_option('sim')
  executable('hmilive-agent',
    files('agent/child.c', 'agent/layout.c', 'agent/main.c', 'agent/models.c', 'agent/port.c',
      'records.c', '../sim/client.c'),
    include_directories: project_inc,
    dependencies: libhmi_dep,
    install: true,
  )
endif

if get_option('live')
  executable('hmilive',
    files('server/board.c', 'server/commands.c', 'server/looks.c', 'server/loop.c',
      'server/main.c', 'server/panel.c', 'server/process.c', 'server/screens.c',
      'server/store.c', 'server/web.c', 'records.c', '../lib/core/fd.c', '../lib/core/replace.c',
      '../sim/knob/draw.c', '../sim/lcd/draw.c', '../sim/oled/draw.c'),
    include_directories: project_inc,
    dependencies: [dependency('libwebsockets'), dependency('cairo'), m_dep],
  )
endif
