# SYNTAX TEST "source.surety" "keys, expressions and checks"

params: { dt: 1e-3, Δt: .5 } # seconds
# <------ entity.name.tag.surety
#             ^^^^ constant.numeric.surety
#                   ^^ entity.name.tag.surety
#                       ^^ constant.numeric.surety
#                            ^^^^^^^^^ comment.line.number-sign.surety
systems:
  follower:
# ^^^^^^^^ entity.name.type.surety
    description: Keeps 2 s behind, and no less
#                ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ string.unquoted.surety
    inputs: { p2: m, v2: m/s }
#                    ^^ variable.other.surety
#                        ^^^ string.unquoted.unit.surety
    equations:
#   ^^^^^^^^^ entity.name.tag.surety
      - p1(k+1) = p1 + 2kp
#     ^ punctuation.definition.item.surety
#       ^^ variable.other.surety
#          ^ variable.language.step.surety
#               ^ keyword.operator.comparison.surety
#                      ^ constant.numeric.surety
#                       ^^ variable.other.surety
      - m*der(v) = force
#         ^^^ support.function.surety
    sampling: tustin
#             ^^^^^^ constant.language.surety
contracts:
  band: { assume: [abs(u) ≤ 1, "x1..x9 in [0, 1]"] }
# ^^^^ entity.name.type.surety
#         ^^^^^^ entity.name.tag.surety
#                  ^^^ support.function.surety
#                         ^ keyword.operator.comparison.surety
#                                 ^^ keyword.operator.range.surety
#                                      ^^ keyword.control.logical.surety
  late:
# ^^^^ entity.name.type.surety
    guarantee: { holds: origin <= 1, name: settled, from: 40 }
#                       ^^^^^^ variable.other.surety
#                                          ^^^^^^^ string.unquoted.surety
#                                                         ^^ constant.numeric.surety
  moded:
    guarantee: not y < 5% => once[0, 2](sign(notch) != 1)
#              ^^^ keyword.control.logical.surety
#                    ^ keyword.operator.comparison.surety
#                         ^^ keyword.control.logical.surety
#                            ^^^^ keyword.control.temporal.surety
#                                       ^^^^ support.function.surety
#                                            ^^^^^ variable.other.surety
#                                                   ^^ keyword.operator.comparison.surety
checks:
  - follower(h = 1.9) satisfies band
#   ^^^^^^^^ entity.name.type.surety
#            ^ variable.other.surety
#                     ^^^^^^^^^ keyword.control.check.surety
#                               ^^^^ entity.name.type.surety
  - { check: band is extendable, expect: violated }
#     ^^^^^ entity.name.tag.surety
#                 ^^^^^^^^^^^^^ keyword.control.check.surety
#                                        ^^^^^^^^ constant.language.verdict.surety
runs:
  bench: { columns: { u: Channel 1 (V), y: "xyz[0]" }, tolerance: 1 }
#                     ^ variable.other.surety
#                        ^^^^^^^^^^^^^ string.unquoted.surety
#                                          ^^^^^^^^ string.unquoted.surety
#                                                                 ^ constant.numeric.surety
  scope:
    columns:
      u: sin(1)
#        ^^^^^^ string.unquoted.surety
    duration: 3
#             ^ constant.numeric.surety
  wave: { inputs: { u: 2*sin(t) }, duration: 30 s }
#                      ^ constant.numeric.surety
#                        ^^^ support.function.surety
sweeps:
  gain: { check: follower satisfies band, vary: { h: [0.5, 2*dt] }, resolution: 1% }
#                ^^^^^^^^ entity.name.type.surety
#                         ^^^^^^^^^ keyword.control.check.surety
#                                         ^^^^ entity.name.tag.surety
#                                                 ^ variable.other.surety
#                                                     ^^^ constant.numeric.surety
#                                                            ^^ variable.other.surety
#                                                                   ^^^^^^^^^^ entity.name.tag.surety
params:
  m: 1200 ± 20%
#         ^ keyword.operator.arithmetic.surety
  b: 50 +/- round(2*pi, pitch)
#       ^^^ keyword.operator.arithmetic.surety
#           ^^^^^ support.function.surety
#                   ^^ constant.language.pi.surety
#                       ^^^^^ variable.other.surety
checks:
  - car(m in [900, 2000]) satisfies band
#         ^^ keyword.control.logical.surety
#                  ^^^^ constant.numeric.surety
#                         ^^^^^^^^^ keyword.control.check.surety
runs:
  heavy: { params: { left.m: 1800 } }
#                    ^^^^^^ entity.name.tag.surety
