# The paper's simulation: the follower drives behind a leader whose speed swerves (Sharf et al., section 4).
# Click "Run". The headway has 1 m to spare at step 0, and exactly 0.2 m from then on.
imports: [headway.contract.yaml]

params: { dt: 0.1 }

runs:
  swerving_leader:
    system: follower
    contract: headway
    data: leader.csv
    initial: { p1: 0, v1: 22 }
    plots:
      Leader's speed: { value: v2, unit: m/s }
      Leader's acceleration: { value: (v2(k+1) - v2)/dt, unit: m/s² }
      Follower's speed: { value: v1, unit: m/s }
      Headway: { value: (p2 - p1)/v1, unit: s }
