// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * The knob on a PC's serial port. Change the port's path below to yours.
 * Documentation/boards.md says how to find it, and how to load this table.
 */
DefinitionBlock ("", "SSDT", 2, "LNXHMI", "KNOB", 1)
{
	Scope (\_SB)
	{
		Device (KNOB)
		{
			/* This ID has Linux choose the driver by "compatible", as in a device tree. */
			Name (_HID, "PRP0001")
			Name (_UID, "hmi-knob")

			/* Linux takes only the port's path from here. The driver sets up the line. */
			Name (_CRS, ResourceTemplate ()
			{
				UartSerialBusV2 (115200, DataBitsEight, StopBitsOne, 0, LittleEndian,
					ParityTypeNone, FlowControlNone, 16, 16, "\\_SB.PCI0.S08.COM2")
			})

			/* The properties are those of the device-tree binding. */
			Name (_DSD, Package ()
			{
				ToUUID ("daffd814-6eba-4d8c-8a91-bc9bbf4aa301"),
				Package ()
				{
					Package () { "compatible", "display-elektronik,cb-480480b" },
				}
			})
		}
	}
}
