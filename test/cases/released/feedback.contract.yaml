# A heater holds a room near its set point. Temperatures are deviations from it.
# The room and the thermostat each rely on the other's guarantee. That is sound because the room takes a step to respond.
params: { power: 2, draught: 0.2 }

systems:
  proportional:
    inputs: { temperature: K }
    outputs: { heat: K/step }
    equations:
      - heat = -0.5*temperature

contracts:
  room:
    inputs: { heat: K/step, loss: K/step }
    outputs: { temperature: K }
    feedthrough: false
    assume:
      - abs(heat) <= power
    guarantee:
      - { holds: abs(temperature) <= 0.5, until: 0 }
      - abs(temperature(k+1) - temperature - heat + loss) <= 0.1

  thermostat:
    inputs: { temperature: K }
    outputs: { heat: K/step }
    assume:
      - abs(temperature) <= 3
    guarantee:
      - abs(heat + 0.5*temperature) <= 0.05

  comfortable:
    inputs: [loss]
    outputs: [temperature]
    assume:
      - abs(loss) <= draught
    guarantee:
      - abs(temperature) <= 1

networks:
  heating:
    inputs: [loss]
    outputs: [temperature]
    parts: { room: room, thermostat: thermostat }

checks:
  - proportional satisfies thermostat
  - heating refines comfortable
  - { check: heating(power = 0.3) refines comfortable, expect: violated }
