# A camera reports where a robot is in a field, one step late and with noise (after Sharf et al., section 3).
params: { size: 10, v_max: 0.5, noise: 0.1, error: 0.6 }

systems:
  camera:
    inputs: [px, py]
    states: [qx, qy]
    outputs: [qx, qy]
    disturbances: [nx, ny]
    bounds:
      - nx in [-noise, noise]
      - ny in [-noise, noise]
    equations:
      - qx(k+1) = px + nx
      - qy(k+1) = py + ny
    initial:
      - qx = px
      - qy = py

contracts:
  locates:
    inputs: [px, py]
    outputs: [qx, qy]
    assume:
      - 0 <= px <= size
      - 0 <= py <= size
      - abs(px(k+1) - px) <= v_max
      - abs(py(k+1) - py) <= v_max
    guarantee:
      - abs(qx - px) <= error
      - abs(qy - py) <= error

checks:
  tight: { check: camera satisfies locates, expect: proved }
  too_tight: { check: camera satisfies locates(error = 0.599), expect: violated }
  small_field: { check: "camera satisfies locates(size = 0.2, error = 0.3)", expect: proved }
  slower_robot: { check: locates refines locates(v_max = 0.4), expect: proved }
  faster_robot: { check: locates refines locates(v_max = 0.6), expect: violated }
