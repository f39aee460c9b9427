equivalent:
  It only skips work that changes nothing, or finds the same numbers by another way:
    - 'obligation/between/motion flowOf: values.set(signal, value) → undefined'
