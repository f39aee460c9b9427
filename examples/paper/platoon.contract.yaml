# Four cars follow a leader. Each assumes of the car ahead what it promises to the car behind.
# In the last check the third car brakes harder than the fourth expects, and the result names both.
params: { dt: 0.1, h: 2, brakes: 8, expects: 9, third_brakes: 8 }

contracts:
  car:
    inputs: { p_ahead: m, v_ahead: m/s }
    outputs: { p: m, v: m/s }
    assume:
      - p_ahead(k+1) = p_ahead + dt*v_ahead
      - abs(v_ahead(k+1) - v_ahead) <= expects*dt
      - v_ahead >= 0
    guarantee:
      - p(k+1) = p + dt*v
      - abs(v(k+1) - v) <= brakes*dt
      - v >= 0
      - p_ahead - p >= h*v

  convoy:
    description: The last car keeps its headway to the leader.
    inputs: { p0: m, v0: m/s }
    outputs: { p4: m, v4: m/s }
    assume:
      - p0(k+1) = p0 + dt*v0
      - abs(v0(k+1) - v0) <= 9*dt
      - v0 >= 0
    guarantee:
      - p0 - p4 >= h*v4

networks:
  platoon:
    inputs: [p0, v0]
    outputs: [p4, v4]
    parts:
      first: { use: car, connect: { p_ahead: p0, v_ahead: v0, p: p1, v: v1 } }
      second: { use: car, connect: { p_ahead: p1, v_ahead: v1, p: p2, v: v2 } }
      third: { use: car(brakes = third_brakes), connect: { p_ahead: p2, v_ahead: v2, p: p3, v: v3 } }
      fourth: { use: car, connect: { p_ahead: p3, v_ahead: v3, p: p4, v: v4 } }

checks:
  - platoon is compatible
  - platoon refines convoy
  - { check: platoon(third_brakes = 10) refines convoy, expect: violated }
