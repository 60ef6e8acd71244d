states:
  guard:
    default_state: true
    frames: [{sprite: guard1}, {sprite: guard2}, {sprite: guard3}]
  jab: &blow
    reach: 1.5
    frames:
      - {sprite: blow1, attack: 10, loud: true, code: "7", box: {x: 2}}
      - {sprite: blow2, reach: 0.5}
  hook:
    <<: *blow
    next: jab
  reel:
    uninterruptible: true
    frames: [{sprite: reel1}, {sprite: reel2}]
  crouch:
    frames: [{sprite: crouch1}, {sprite: crouch2}, {sprite: crouch3}]
groups:
  attacking: [jab, hook]
transitions:
  - {from: any, excluding: [crouch, attacking], to: jab, input: [punch, tap]}
  - {from: any, excluding: crouch, to: hook, input: [swing]}
  - {from: attacking, to: guard, input: [tap]}
  - {from: any, to: reel, input: [hit]}
  - {from: any, to: crouch, input: [duck], do_not_reset_frame_index: true}
