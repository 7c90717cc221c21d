// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* The Winstar OLED, behind the CAN card in PCI slot 0x18, which QEMU's DSDT calls SC0. */
DefinitionBlock ("", "SSDT", 2, "LNXHMI", "OLED", 1)
{
	External (\_SB.PCI0.SC0, DeviceObj)

	Scope (\_SB)
	{
		Device (OLED)
		{
			Name (_HID, "PRP0001")
			Name (_UID, "hmi-oled")
			Name (_DSD, Package ()
			{
				ToUUID ("daffd814-6eba-4d8c-8a91-bc9bbf4aa301"),
				Package ()
				{
					Package () { "compatible", "winstar,wlep025664" },
					Package () { "winstar,can-controller", \_SB.PCI0.SC0 },
				}
			})
		}
	}
}
