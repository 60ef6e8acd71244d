import QtQuick 2.15

Item {
    property list<string> moods: ["calm", "busy"]
    signal landed(int height)
    function tidy(text) { return text.replace(/[}"]/g, '{') }

    SpriteSequence {
        id: hero
        anchors { fill: parent; margins: parent.width / 8 }
        onCurrentSpriteChanged: if (currentSprite === "jump") landed(3)
                                else console.log(`now ${currentSprite}`)

        Sprite {
            name: "stand"; source: "sheet.ppm"
            frameCount: 2; frameWidth: 40; frameHeight: 40; frameDuration: 500
            to: { "stand": 3, "wait": 1, "walk": 0 }
        }
        Sprite {
            name: "wait"; source: "sheet.ppm"
            frameX: 80; frameCount: 2; frameWidth: 40; frameHeight: 40; frameRate: 2
            to: { "stand": 1 }
        }
        Sprite {
            name: "walk"; source: "sheet.ppm"
            frameX: 160; frameCount: 4; frameWidth: 40; frameHeight: 40; frameRate: 4
            to: { "stand": 1, "jump": 0 } /* Only a goal leads to a jump. */
        }
        Sprite {
            name: "jump"; source: "sheet.ppm"
            frameX: 120; frameY: 40; frameCount: 2; frameWidth: 40; frameHeight: 40; frameRate: 2
        }
    }
}
