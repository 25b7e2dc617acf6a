# `make install` has R read this after src/Makevars, in place of the user's own Makevars. It needs
# GNU make, and GCC or Clang.
-include $(USER_MAKEVARS)

# Debugging information would take two fifths of the time. `make install DEBUG_FLAGS=-g` keeps it.
DEBUG_FLAGS ?= -g0

# The compiler lists each object's headers, so a changed header rebuilds only those that include it.
CXX17FLAGS += $(DEBUG_FLAGS) -MMD -MP -MT $@ -MT $*.d
-include $(OBJECTS:.o=.d)

# A list that is missing or out of date cannot vouch for an object that another build left.
%.d:
	@rm -f $*.o
