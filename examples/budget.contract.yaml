# An error budget for a drone's altimeter, before any part of it exists.
# Each part is only a contract. "compose" says what the sensor and the
# bus give together, and "quotient" what that leaves for the filter.
# Both are under the light bulb on a name, and on the command line:
#   surety compose budget.contract.yaml front_end
#   surety quotient budget.contract.yaml altimeter front_end
params: { climb: 0.2, noise: 0.1 }

contracts:
  sensor:
    inputs: { height: m }
    outputs: { reading: m }
    assume: abs(height(k+1) - height) <= 1
    guarantee: abs(reading - height) <= noise
  bus:
    description: It sends differences, which must fit into its frames, and takes a step.
    inputs: { reading: m }
    outputs: { received: m }
    assume: abs(reading(k+1) - reading) <= 0.5
    guarantee: received(k+1) = reading
  filter:
    inputs: { received: m }
    outputs: { estimate: m }
    guarantee: abs(estimate - received) <= 0.1
  altimeter:
    inputs: { height: m }
    outputs: { estimate: m }
    assume: abs(height(k+1) - height) <= climb
    guarantee: abs(estimate(k+1) - height) <= 0.25

networks:
  front_end: { cascade: [sensor, bus] }
  design: { cascade: [front_end, filter] }

checks:
  adds_up: design refines altimeter
  # A cheaper sensor overflows the bus, and the result names both.
  cheaper: { check: design(noise = 0.2) refines altimeter, expect: violated }
