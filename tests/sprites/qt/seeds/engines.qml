import QtQuick
import QtQuick.Particles as P

Item {
    AnimatedSprite {
        id: coin
        source: 'sheet\x2eppm'
        frameCount: 5; frameRate: 10; frameRateVariation: 2; reverse: true
        loops: 2; finishBehavior: AnimatedSprite.FinishAtInitialFrame
        NumberAnimation on x { to: 100 }
    }
    AnimatedSprite { source: "sheet.ppm"; frameCount: 5; paused: true; currentFrame: 2; loops: 1 }
    Sprite { id: glow; source: "sheet.ppm"; frameWidth: 0x28; frameHeight: 4e1; to: ({ glow: .5, fade: 0.25 }) }
    P.ImageParticle {
        id: sparks
        sprites: [glow, Sprite { name: "fade"; source: "sheet.ppm"; frameDuration: 80; to: { glow: 1 } }]
    }
}
