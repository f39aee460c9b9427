# What each check on terms.contract.yaml comes to, in the words of obligations.yaml. #7 is a signal's value between the samples.
root satisfies prompt, in a box: |
  main
    signals u y sqrt(u) p*u (pi) where p lies
    stage 0 after []
      premise all(where p lies - 1 <= 0, -where p lies - 1 <= 0) @0..0
      premise -where p lies[-1] + where p lies = 0 @1.., sets where p lies to where p lies[-1]
    stage 1 after [0]
      premise y - sqrt(u) - p*u - (pi) = 0 @0.., sets y to sqrt(u) + p*u + (pi)
      premise term @0.., sets sqrt(u) to sqrt(u)
      premise term @0.., sets p*u to p times (u,where p lies)
      premise term @0.., sets (pi) to pi times (1)
    stage 2 after [0,1]
      goal -u <= 0 @0..
  twins
    signals u y sqrt(u) p*u (pi) u′ sqrt(u)′ p*u′ y′ where p lies
    stage 0 after []
      premise all(where p lies - 1 <= 0, -where p lies - 1 <= 0) @0..0
      premise -where p lies[-1] + where p lies = 0 @1.., sets where p lies to where p lies[-1]
    stage 1 after [0]
      premise y - sqrt(u) - p*u - (pi) = 0 @0.., sets y to sqrt(u) + p*u + (pi)
      premise term @0.., sets sqrt(u) to sqrt(u)
      premise term @0.., sets p*u to p times (u,where p lies)
      premise term @0.., sets (pi) to pi times (1)
      premise -(pi) - sqrt(u)′ - p*u′ + y′ = 0 @0.., sets y′ to (pi) + sqrt(u)′ + p*u′
      premise term @0.., sets sqrt(u)′ to sqrt(u′)
      premise term @0.., sets p*u′ to p times (u′,where p lies)
    stage 2 after [0,1]
      goal -y + y′ = 0 @0..
noisy satisfies plain: |
  main
    signals u y d sin(y)
    stage 0 after []
    stage 1 after [0]
      premise -u + y - d = 0 @0.., sets y to u + d
      premise term @0.., sets sin(y) to sin(y)
      premise 3·d - sin(y) = 0 @0..
    stage 2 after [0,1]
      goal y - 2 <= 0 @0..
sine refines same_sine: |
  main
    signals u y sin(u) cos(u)
    stage 0 after []
      premise term @0.., sets sin(u) to sin(u)
    stage 1 after [0]
      premise term @0.., sets cos(u) to cos(u)
      guaranteed y - sin(u) <= 0 @0..
      guaranteed y - cos(u) <= 0 @0..
    stage 2 after [0,1]
      goal y - 2·sin(u) <= 0 @0..
free refines fixed: |
  main
    signals u y r s w (pi) sin(r) cos(r)
    stage 0 after []
      premise u - 1 <= 0 @0..
      premise u + 3·r - (pi) = 0 @0.., sets r to -1/3·u + 1/3·(pi)
      premise s - sin(r) = 0 @0..4, sets s to sin(r)
      premise 2·s - cos(r) = 0 @5..7, sets s to 1/2·cos(r)
      premise s - 2·cos(r) = 0 @4..4
      premise s - 3·cos(r) = 0 @7..
      premise u - 2·r = 0 @0..
      premise w - sin(r) = 0 @5.., sets w to sin(r)
      premise w - cos(r) = 0 @0..5
      premise w - 2·cos(r) = 0 @0..4, sets w to 2·cos(r)
      premise term @0.., sets (pi) to pi times (1)
      premise term @0.., sets sin(r) to sin(r)
      premise term @0.., sets cos(r) to cos(r)
    stage 1 after [0]
    stage 2 after [0,1]
      goal y - 2 <= 0 @0..
bent refines plain: |
  main
    signals u y tanh(u)
    stage 0 after []
    stage 1 after [0]
      premise term @0.., sets tanh(u) to tanh(u)
      guaranteed y - tanh(u) = 0 @0.., sets y to tanh(u)
      guaranteed u - tanh(u) = 0 @0..
    stage 2 after [0,1]
      goal y - 2 <= 0 @0..
ring is compatible: |
  main
    signals y one.tanh(u) u back.sqrt(u) back.p*u back.(pi)
    stage 0 after []
    stage 1 after [0], a loop
      premise term @0.., sets one.tanh(u) to tanh(u)
      premise u - back.sqrt(u) - back.p*u - back.(pi) = 0 @0.., sets u to back.sqrt(u) + back.p*u + back.(pi)
      premise term @0.., sets back.sqrt(u) to sqrt(y)
      premise term @0.., sets back.p*u to p times (y)
      premise term @0.., sets back.(pi) to pi times (1)
      goal u - 1 <= 0 @0..
      guaranteed -one.tanh(u)[-1] + y = 0 @1..
      member with goals [0], guaranteed [0], delayed [y]
        early -one.tanh(u)[-1] + y = 0 @1..
        signals u
        assumes u - 1 <= 0 @0..
    stage 2 after [0,1]
      goal -y <= 0 @0..
chain is compatible: |
  main
    signals a b first.sqrt(u) first.p*u first.(pi) c second.sqrt(a) second.sqrt(b) second.log(a + 1) second.sqrt(a + 2)
    stage 0 after []
      premise -a <= 0 @0..
      premise second.sqrt(a) - 1 <= 0 @0..
      premise a - 5 <= 0 @0..
    stage 1 after [0]
      premise b - first.sqrt(u) - first.p*u - first.(pi) = 0 @0.., sets b to first.sqrt(u) + first.p*u + first.(pi)
      premise term @0.., sets first.sqrt(u) to sqrt(a)
      premise term @0.., sets first.p*u to p times (a)
      premise term @0.., sets first.(pi) to pi times (1)
    stage 2 after [0,1]
      premise term @0.., sets second.sqrt(a) to sqrt(a)
      premise term @0.., sets second.sqrt(b) to sqrt(b)
      premise term @0.., sets second.log(a + 1) to log(a + 1)
      premise term @0.., sets second.sqrt(a + 2) to sqrt(a + 2)
      goal -a <= 0 @0..
      goal second.sqrt(a) - 1 <= 0 @0..
      goal -b <= 0 @0..
      goal a + second.sqrt(b) - 1 <= 0 @0..
      goal a - 5 <= 0 @0..
      goal -a - 1 < 0 @0..
      goal -a - 2 <= 0 @0..
      goal -b + second.log(a + 1) + second.sqrt(a + 2) <= 0 @0..
    stage 3 after [0,1,2]
      goal -a <= 0 @0..
free refines decays: |
  main
    signals u y k p*k exp(1 - 2*p*k) exp(3k) exp(k + u) 0.5^k exp(0.5^k) exp(k + u(k-1)) sin(k) exp(k + sin(k)) exp(1 - 2*p*k) from 1 exp(1 - 2*p*k) a step on exp(3k) from 1 exp(3k) a step on
    stage 0 after []
      premise term @0.., sets p*k to p times (k)
      premise exp(1 - 2*p*k) from 1 - 1 = 0 @0..0, sets exp(1 - 2*p*k) from 1 to 1
      premise -exp(1 - 2*p*k) a step on[-1] + exp(1 - 2*p*k) from 1 = 0 @1.., sets exp(1 - 2*p*k) from 1 to exp(1 - 2*p*k) a step on[-1]
      premise term @0.., sets exp(1 - 2*p*k) a step on to exp(-2*p) times (exp(1 - 2*p*k) from 1)
      premise term @0.., sets exp(1 - 2*p*k) to exp(1) times (exp(1 - 2*p*k) from 1)
      premise exp(3k) from 1 - 1 = 0 @0..0, sets exp(3k) from 1 to 1
      premise -exp(3k) a step on[-1] + exp(3k) from 1 = 0 @1.., sets exp(3k) from 1 to exp(3k) a step on[-1]
      premise term @0.., sets exp(3k) a step on to exp(3) times (exp(3k) from 1)
      premise exp(3k) - exp(3k) from 1 = 0 @0.., sets exp(3k) to exp(3k) from 1
      premise term @0.., sets exp(k + u) to exp(u + k)
      premise term @0.., sets exp(0.5^k) to exp(0.5^k)
      premise term @1.., sets exp(k + u(k-1)) to exp(u[-1] + k)
      premise term @0.., sets sin(k) to sin(k)
      premise term @0.., sets exp(k + sin(k)) to exp(k + sin(k))
      premise k = 0 @0..0, sets k to 0
      premise -k[-1] + k - 1 = 0 @1.., sets k to k[-1] + 1
      premise 0.5^k - 1 = 0 @0..0, sets 0.5^k to 1
      premise -1/2·0.5^k[-1] + 0.5^k = 0 @1.., sets 0.5^k to 1/2·0.5^k[-1]
    stage 1 after [0]
    stage 2 after [0,1]
      goal y - exp(1 - 2*p*k) <= 0 @0..
      goal y - exp(3k) <= 0 @0..
      goal y - exp(k + u) <= 0 @0..
      goal y - exp(0.5^k) <= 0 @0..
      goal y - exp(k + u(k-1)) <= 0 @1..
      goal y - exp(k + sin(k)) <= 0 @0..
constants is extendable, in a box: |
  main
    signals u (pi) p*u sin(u)
    assumes u - (pi) <= 0 @0..
    assumes p*u - 3 <= 0 @0..
    assumes sin(u) - 1 <= 0 @0..
    assumes all((pi) - 118686014801135580649635/37778931862957161709568 <= 0, -(pi) + 237372029602271161299193/75557863725914323419136 <= 0) @0..0, sets (pi) to pi times (1)
    assumes all((pi) - 118686014801135580649635/37778931862957161709568 <= 0, -(pi) + 237372029602271161299193/75557863725914323419136 <= 0, -(pi)[-1] + (pi) = 0) @1.., sets (pi) to pi times (1)
    assumes term @0.., sets p*u to p times (u)
    assumes term @0.., sets sin(u) to sin(u)
ramp satisfies windows at all times: |
  main, with 3 motions
    signals u y
    stage 0 after []
    stage 1 after [0]
      premise y = 0 @0..0, sets y to 0
      premise -2·u[-1] - y[-1] + y = 0 @1.., sets y to 2·u[-1] + y[-1]
    stage 2 after [0,1]
      goal y - 2 <= 0 @1..1
      goal y - 3 <= 0 @2..4
      goal -y[-1] + y <= 0 @1..
      goal any(all(), y - 1 <= 0) @1..1
ramp satisfies timed at all times: |
  main
    signals u y k sin(t)
    stage 0 after []
      premise term @0.., sets sin(t) to sin(2·k)
      premise k = 0 @0..0, sets k to 0
      premise -k[-1] + k - 1 = 0 @1.., sets k to k[-1] + 1
    stage 1 after [0]
      premise y = 0 @0..0, sets y to 0
      premise -2·u[-1] - y[-1] + y = 0 @1.., sets y to 2·u[-1] + y[-1]
    stage 2 after [0,1]
      goal y - sin(t) <= 0 @0..
      goal -u + y <= 0 @0..
  between
    stage 0 after [0,1]
      premise term @0.., sets #4 to Ψ[1, 1] times (u)
      premise -y - #4 + #5 = 0 @0.., sets #5 to y + #4
      premise term @0.., sets #6 to τ times (1)
      premise -k - #6 + #7 = 0 @0.., sets #7 to k + #6
      premise term @0.., sets #8 to sin(2·#7)
      goal #5 - #8 <= 0 @0..
      goal -u + #5 <= 0 @0..
ramp satisfies fading at all times: |
  main
    signals u y 0.25^k
    stage 0 after []
      premise 0.25^k - 1 = 0 @0..0, sets 0.25^k to 1
      premise -1/4·0.25^k[-1] + 0.25^k = 0 @1.., sets 0.25^k to 1/4·0.25^k[-1]
    stage 1 after [0]
      premise y = 0 @0..0, sets y to 0
      premise -2·u[-1] - y[-1] + y = 0 @1.., sets y to 2·u[-1] + y[-1]
    stage 2 after [0,1]
      goal y - 0.25^k <= 0 @0..
  between
    stage 0 after [0,1]
      premise term @0.., sets #3 to Ψ[1, 1] times (u)
      premise -y - #3 + #4 = 0 @0.., sets #4 to y + #3
      premise term @0.., sets #5 to exp(τ*log(0.25)) times (0.25^k)
      premise -#5 + #6 = 0 @0.., sets #6 to #5
      goal #4 - #6 <= 0 @0..
ramp satisfies stepping at all times: |
  main, with 0 motions
    signals u y 0.5^k
    stage 0 after []
      premise 0.5^k - 1 = 0 @0..0, sets 0.5^k to 1
      premise -1/2·0.5^k[-1] + 0.5^k = 0 @1.., sets 0.5^k to 1/2·0.5^k[-1]
    stage 1 after [0]
      premise y = 0 @0..0, sets y to 0
      premise -2·u[-1] - y[-1] + y = 0 @1.., sets y to 2·u[-1] + y[-1]
    stage 2 after [0,1]
      goal -y[-1] - 0.5^k[-1] + y <= 0 @1..
cart satisfies windows at all times: |
  main
    signals u x v w y p*x p*v pi*u log(x + u) sqrt(x) der(x) = 3v - p*x der(v) = u - 5p*v + pi*u der(w) = x Ψ[1, 1]*der(x) = 3v - p*x Ψ[1, 2]*der(v) = u - 5p*v + pi*u Ψ[2, 2]*der(v) = u - 5p*v + pi*u Ψ[3, 3]*der(w) = x Ψ[3, 1]*der(x) = 3v - p*x Ψ[3, 2]*der(v) = u - 5p*v + pi*u
    stage 0 after []
    stage 1 after [0]
      premise x = 0 @0..0, sets x to 0
      premise v = 0 @0..0, sets v to 0
      premise w = 0 @0..0, sets w to 0
      premise -x[-1] - Ψ[1, 1]*der(x) = 3v - p*x[-1] - Ψ[1, 2]*der(v) = u - 5p*v + pi*u[-1] + x = 0 @1.., sets x to x[-1] + Ψ[1, 1]*der(x) = 3v - p*x[-1] + Ψ[1, 2]*der(v) = u - 5p*v + pi*u[-1]
      premise -v[-1] - Ψ[2, 2]*der(v) = u - 5p*v + pi*u[-1] + v = 0 @1.., sets v to v[-1] + Ψ[2, 2]*der(v) = u - 5p*v + pi*u[-1]
      premise -w[-1] - Ψ[3, 3]*der(w) = x[-1] - Ψ[3, 1]*der(x) = 3v - p*x[-1] - Ψ[3, 2]*der(v) = u - 5p*v + pi*u[-1] + w = 0 @1.., sets w to w[-1] + Ψ[3, 3]*der(w) = x[-1] + Ψ[3, 1]*der(x) = 3v - p*x[-1] + Ψ[3, 2]*der(v) = u - 5p*v + pi*u[-1]
      premise y - log(x + u) = 0 @0.., sets y to log(x + u)
      premise term @0.., sets p*x to p times (x)
      premise term @0.., sets p*v to p times (v)
      premise term @0.., sets pi*u to pi times (u)
      premise term @0.., sets log(x + u) to log(u + x)
      premise term @0.., sets sqrt(x) to sqrt(x)
      premise -3·v + p*x + der(x) = 3v - p*x = 0 @0.., sets der(x) = 3v - p*x to 3·v - p*x
      premise -u + 5·p*v - pi*u + der(v) = u - 5p*v + pi*u = 0 @0.., sets der(v) = u - 5p*v + pi*u to u - 5·p*v + pi*u
      premise -x + der(w) = x = 0 @0.., sets der(w) = x to x
      premise term @0.., sets Ψ[1, 1]*der(x) = 3v - p*x to Ψ[1, 1] times (der(x) = 3v - p*x)
      premise term @0.., sets Ψ[1, 2]*der(v) = u - 5p*v + pi*u to Ψ[1, 2] times (der(v) = u - 5p*v + pi*u)
      premise term @0.., sets Ψ[2, 2]*der(v) = u - 5p*v + pi*u to Ψ[2, 2] times (der(v) = u - 5p*v + pi*u)
      premise term @0.., sets Ψ[3, 3]*der(w) = x to Ψ[3, 3] times (der(w) = x)
      premise term @0.., sets Ψ[3, 1]*der(x) = 3v - p*x to Ψ[3, 1] times (der(x) = 3v - p*x)
      premise term @0.., sets Ψ[3, 2]*der(v) = u - 5p*v + pi*u to Ψ[3, 2] times (der(v) = u - 5p*v + pi*u)
      premise sqrt(x) - 9 <= 0 @0..
    stage 2 after [0,1]
      goal y - 2 <= 0 @1..1
      goal y - 3 <= 0 @2..4
      goal -y[-1] + y <= 0 @1..
      goal any(all(), y - 1 <= 0) @1..1
      goal -u - x < 0 @0..
      goal -x <= 0 @0..
  between
    stage 0 after [0,1]
      premise term @0.., sets #19 to Ψ[1, 1] times (3·v - p*x)
      premise term @0.., sets #20 to Ψ[1, 2] times (u - 5·p*v + pi*u)
      premise -x - #19 - #20 + #21 = 0 @0.., sets #21 to x + #19 + #20
      premise term @0.., sets #22 to log(u + #21)
      premise -#22 + #23 = 0 @0.., sets #23 to #22
      goal #23 - 2 <= 0 @1..1
      goal #23 - 3 <= 0 @1..3
      goal #23 - 1 <= 0 @1..1
      goal -u - #21 < 0 @0..
  domains
    signals u x v w y p*x p*v pi*u log(x + u) sqrt(x) der(x) = 3v - p*x der(v) = u - 5p*v + pi*u der(w) = x Ψ[1, 1]*der(x) = 3v - p*x Ψ[1, 2]*der(v) = u - 5p*v + pi*u Ψ[2, 2]*der(v) = u - 5p*v + pi*u Ψ[3, 3]*der(w) = x Ψ[3, 1]*der(x) = 3v - p*x Ψ[3, 2]*der(v) = u - 5p*v + pi*u
    stage 0 after []
    stage 1 after [0]
      premise x = 0 @0..0, sets x to 0
      premise v = 0 @0..0, sets v to 0
      premise w = 0 @0..0, sets w to 0
      premise -x[-1] - Ψ[1, 1]*der(x) = 3v - p*x[-1] - Ψ[1, 2]*der(v) = u - 5p*v + pi*u[-1] + x = 0 @1.., sets x to x[-1] + Ψ[1, 1]*der(x) = 3v - p*x[-1] + Ψ[1, 2]*der(v) = u - 5p*v + pi*u[-1]
      premise -v[-1] - Ψ[2, 2]*der(v) = u - 5p*v + pi*u[-1] + v = 0 @1.., sets v to v[-1] + Ψ[2, 2]*der(v) = u - 5p*v + pi*u[-1]
      premise -w[-1] - Ψ[3, 3]*der(w) = x[-1] - Ψ[3, 1]*der(x) = 3v - p*x[-1] - Ψ[3, 2]*der(v) = u - 5p*v + pi*u[-1] + w = 0 @1.., sets w to w[-1] + Ψ[3, 3]*der(w) = x[-1] + Ψ[3, 1]*der(x) = 3v - p*x[-1] + Ψ[3, 2]*der(v) = u - 5p*v + pi*u[-1]
      premise y - log(x + u) = 0 @0.., sets y to log(x + u)
      premise term @0.., sets p*x to p times (x)
      premise term @0.., sets p*v to p times (v)
      premise term @0.., sets pi*u to pi times (u)
      premise term @0.., sets log(x + u) to log(u + x)
      premise term @0.., sets sqrt(x) to sqrt(x)
      premise -3·v + p*x + der(x) = 3v - p*x = 0 @0.., sets der(x) = 3v - p*x to 3·v - p*x
      premise -u + 5·p*v - pi*u + der(v) = u - 5p*v + pi*u = 0 @0.., sets der(v) = u - 5p*v + pi*u to u - 5·p*v + pi*u
      premise -x + der(w) = x = 0 @0.., sets der(w) = x to x
      premise term @0.., sets Ψ[1, 1]*der(x) = 3v - p*x to Ψ[1, 1] times (der(x) = 3v - p*x)
      premise term @0.., sets Ψ[1, 2]*der(v) = u - 5p*v + pi*u to Ψ[1, 2] times (der(v) = u - 5p*v + pi*u)
      premise term @0.., sets Ψ[2, 2]*der(v) = u - 5p*v + pi*u to Ψ[2, 2] times (der(v) = u - 5p*v + pi*u)
      premise term @0.., sets Ψ[3, 3]*der(w) = x to Ψ[3, 3] times (der(w) = x)
      premise term @0.., sets Ψ[3, 1]*der(x) = 3v - p*x to Ψ[3, 1] times (der(x) = 3v - p*x)
      premise term @0.., sets Ψ[3, 2]*der(v) = u - 5p*v + pi*u to Ψ[3, 2] times (der(v) = u - 5p*v + pi*u)
    stage 2 after [0,1]
      goal -u - x < 0 @0..
      goal -x <= 0 @0..
loop satisfies plain at all times: |
  main
    signals u x lag.p*x lag.der(x) = e - p*x lag.Ψ[1, 1]*der(x) = e - p*x z delay.sqrt(x) e y y.sqrt(x)
    stage 0 after []
    stage 1 after [0]
      premise x = 0 @0..0, sets x to 0
      premise -x[-1] - lag.Ψ[1, 1]*der(x) = e - p*x[-1] + x = 0 @1.., sets x to x[-1] + lag.Ψ[1, 1]*der(x) = e - p*x[-1]
      premise term @0.., sets lag.p*x to p times (x)
      premise lag.p*x + lag.der(x) = e - p*x - e = 0 @0.., sets lag.der(x) = e - p*x to -lag.p*x + e
      premise term @0.., sets lag.Ψ[1, 1]*der(x) = e - p*x to Ψ[1, 1] times (lag.der(x) = e - p*x)
      premise -u + x + e = 0 @0.., sets e to u - x
    stage 2 after [0,1]
      premise z - delay.sqrt(x) = 0 @0.., sets z to delay.sqrt(x)
      premise term @0.., sets delay.sqrt(x) to sqrt(x)
    stage 3 after [0,1,2]
      premise -z - e + y - y.sqrt(x) = 0 @0.., sets y to z + e + y.sqrt(x)
      premise term @0.., sets y.sqrt(x) to sqrt(x)
    stage 4 after [0,1,2,3]
      goal y - 2 <= 0 @0..
      goal -x <= 0 @0..
      goal -x <= 0 @0..
  between
    stage 0 after [0,1,2,3]
      premise term @0.., sets #10 to Ψ[1, 1] times (-lag.p*x + e)
      premise -x - #10 + #11 = 0 @0.., sets #11 to x + #10
      premise term @0.., sets #12 to sqrt(#11)
      premise -z - e - #12 + #13 = 0 @0.., sets #13 to z + e + #12
      goal #13 - 2 <= 0 @0..
      goal -#11 <= 0 @0..
fed satisfies plain at all times, in a box: |
  main
    signals u y lag.p*x lag.der(x) = e - p*x lag.Ψ[1, 1]*der(x) = e - p*x where p lies
    stage 0 after []
      premise all(where p lies - 1 <= 0, -where p lies - 1 <= 0) @0..0
      premise -where p lies[-1] + where p lies = 0 @1.., sets where p lies to where p lies[-1]
    stage 1 after [0]
      premise y = 0 @0..0, sets y to 0
      premise -y[-1] - lag.Ψ[1, 1]*der(x) = e - p*x[-1] + y = 0 @1.., sets y to y[-1] + lag.Ψ[1, 1]*der(x) = e - p*x[-1]
      premise term @0.., sets lag.p*x to p times (y,where p lies)
      premise -y + lag.p*x + lag.der(x) = e - p*x = 0 @0.., sets lag.der(x) = e - p*x to y - lag.p*x
      premise term @0.., sets lag.Ψ[1, 1]*der(x) = e - p*x to Ψ[1, 1] times (lag.der(x) = e - p*x,where p lies)
    stage 2 after [0,1]
      goal y - 2 <= 0 @0..
  between
    stage 0 after [0,1]
      premise term @0.., sets #5 to Ψ[1, 1] times (y - lag.p*x,where p lies)
      premise -y - #5 + #6 = 0 @0.., sets #6 to y + #5
      goal #6 - 2 <= 0 @0..
ramp satisfies briefly at all times: |
  main
    signals u y 0.25^k
    stage 0 after []
      premise 0.25^k - 1 = 0 @0..0, sets 0.25^k to 1
      premise -1/4·0.25^k[-1] + 0.25^k = 0 @1.., sets 0.25^k to 1/4·0.25^k[-1]
    stage 1 after [0]
      premise y = 0 @0..0, sets y to 0
      premise -2·u[-1] - y[-1] + y = 0 @1.., sets y to 2·u[-1] + y[-1]
    stage 2 after [0,1]
      goal any(all(), y - 0.25^k <= 0) @1..1
  between
    stage 0 after [0,1]
      premise term @0.., sets #3 to Ψ[1, 1] times (u)
      premise -y - #3 + #4 = 0 @0.., sets #4 to y + #3
      premise term @0.., sets #5 to exp(τ*log(0.25)) times (0.25^k)
      premise -#5 + #6 = 0 @0.., sets #6 to #5
      goal #4 - #6 <= 0 @1..1
free refines falls: |
  main
    signals u y k exp(-k) exp(-k) from 1 exp(-k) a step on
    stage 0 after []
      premise exp(-k) from 1 - 1 = 0 @0..0, sets exp(-k) from 1 to 1
      premise -exp(-k) a step on[-1] + exp(-k) from 1 = 0 @1.., sets exp(-k) from 1 to exp(-k) a step on[-1]
      premise term @0.., sets exp(-k) a step on to exp(-1) times (exp(-k) from 1)
      premise exp(-k) - exp(-k) from 1 = 0 @0.., sets exp(-k) to exp(-k) from 1
      premise k = 0 @0..0, sets k to 0
      premise -k[-1] + k - 1 = 0 @1.., sets k to k[-1] + 1
    stage 1 after [0]
    stage 2 after [0,1]
      goal y - exp(-k) <= 0 @0..
sensed satisfies plain at all times: |
  main
    signals u a first.s b second.s z delay.sqrt(x) w y
    stage 0 after []
    stage 1 after [0]
      premise first.s = 0 @0..0, sets first.s to 0
      premise all() @1.., sets first.s to u[-1] - first.s[-1]
      premise -2·u + a - first.s = 0 @0.., sets a to 2·u + first.s
    stage 2 after [0,1]
      premise second.s = 0 @0..0, sets second.s to 0
      premise all() @1.., sets second.s to a[-1] - second.s[-1]
      premise -2·a + b - second.s = 0 @0.., sets b to 2·a + second.s
    stage 3 after [0,2]
      premise -3·b + w = 0 @0.., sets w to 3·b
    stage 4 after [0,3]
      premise z - delay.sqrt(x) = 0 @0.., sets z to delay.sqrt(x)
      premise term @0.., sets delay.sqrt(x) to sqrt(w)
    stage 5 after [0,1,2,3]
      premise -a - b - w + y = 0 @0.., sets y to a + b + w
    stage 6 after [0,1,2,3,4,5]
      goal y - 2 <= 0 @0..
      goal -w <= 0 @0..
  between
    stage 0 after [0,1,2,3,4,5]
      premise term @0.., sets #9 to Ψ[1, 1] times (u - first.s)
      premise -first.s - #9 + #10 = 0 @0.., sets #10 to first.s + #9
      premise -2·u - #10 + #11 = 0 @0.., sets #11 to 2·u + #10
      premise term @0.., sets #12 to Ψ[1, 1] times (a - second.s)
      premise -second.s - #12 + #13 = 0 @0.., sets #13 to second.s + #12
      premise -2·a - #13 + #14 = 0 @0.., sets #14 to 2·a + #13
      premise -3·#14 + #15 = 0 @0.., sets #15 to 3·#14
      premise -#11 - #14 - #15 + #16 = 0 @0.., sets #16 to #11 + #14 + #15
      goal #16 - 2 <= 0 @0..
late satisfies plain at all times: |
  main
    signals u y u_delay1 x1 pi*u_delay1
    stage 0 after []
    stage 1 after [0]
      premise x1 = 0 @0..0, sets x1 to 0
      premise u_delay1 = 0 @0..0, sets u_delay1 to 0
      premise all() @1.., sets x1 to -x1[-1] - pi*u_delay1[-1]
      premise y - x1 - pi*u_delay1 = 0 @0.., sets y to x1 + pi*u_delay1
      premise -u[-1] + u_delay1 = 0 @1.., sets u_delay1 to u[-1]
      premise term @0.., sets pi*u_delay1 to pi times (u_delay1)
    stage 2 after [0,1]
      goal y - 2 <= 0 @0..
  between
    stage 0 after [0,1]
      premise term @0.., sets #5 to Ψ[1, 1] times (-x1 - pi*u_delay1)
      premise -x1 - #5 + #6 = 0 @0.., sets #6 to x1 + #5
      premise term @0.., sets #7 to pi times (u_delay1)
      premise -#6 - #7 + #8 = 0 @0.., sets #8 to #6 + #7
      goal #8 - 2 <= 0 @0..
