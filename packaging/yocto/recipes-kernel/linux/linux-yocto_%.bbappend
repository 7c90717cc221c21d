require conf/linux-hmi-kernel.inc
