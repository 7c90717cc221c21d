# SPDX-License-Identifier: LGPL-2.1-or-later
libhmi_sources += files('gbk.c')
libhmi_sources += files('item.c', 'layout.c', 'oled.c', 'sdo.c', 'source.c', 'text.c', 'words.c')
libhmi_sources += files('keep.c', 'quantity.c', 'support.c')
if yaml_dep.found()
  libhmi_sources += files('format.c', 'parse.c', 'syntax.c')
  libhmi_deps += yaml_dep
endif

install_data('../../../packaging/networkd/80-hmi-can0.network',
  install_dir: get_option('datadir') / 'linux-hmi' / 'networkd')
install_data('../../layouts/datasheet.yaml', '../../layouts/boiler.yaml',
  '../../layouts/weather.yaml',
  install_dir: get_option('datadir') / 'linux-hmi' / 'layouts')
