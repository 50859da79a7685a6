EMBEDDED += %D%/level.json.bytes %D%/level.svg.bytes
EXTRA_DIST += %D%/level.json %D%/level.svg

# Through a variable, or Automake would take this for the object's whole rule.
init_object = io/cli/init.$(OBJEXT)
$(init_object): %D%/level.json.bytes %D%/level.svg.bytes
