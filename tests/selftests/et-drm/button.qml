// SPDX-License-Identifier: GPL-2.0-only
// A read-out and a button. qt.c knows their places and colours.
import QtQuick 2.15
import QtQuick.Window 2.15

Window {
	id: boiler
	property int target: 21

	visible: true
	visibility: Window.FullScreen
	color: target === 21 ? "#0000ff" : "#000000"

	Text {
		x: 40; y: 40
		text: boiler.target + " °C"
		color: "white"
		font.pixelSize: 48
	}

	Rectangle {
		x: 420; y: 340; width: 180; height: 100
		radius: 12
		color: finger.pressed ? "#ff0000" : "#00ff00"

		Text {
			anchors.centerIn: parent
			text: "Warmer"
			font.pixelSize: 24
		}

		MouseArea {
			id: finger
			anchors.fill: parent
			onClicked: boiler.target++
		}
	}
}
