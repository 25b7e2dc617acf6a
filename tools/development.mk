# `make install` has R read this after src/Makevars, in place of the user's own Makevars. It needs
# GNU make, and GCC or Clang.
-include $(USER_MAKEVARS)

# Debugging information would take two fifths of the time. `make install DEBUG_FLAGS=-g` keeps it.
DEBUG_FLAGS ?= -g0

# The compiler lists each object's headers, so a changed header rebuilds only those that include it.
CXX17FLAGS += $(DEBUG_FLAGS) -MMD -MP -MT $@ -MT $*.d
-include $(OBJECTS:.o=.d)

# Rcpp and the standard library are parsed once. Two objects set Rcpp up in their own way.
PRECOMPILED = ../.build/precompiled.h
ITS_USERS = $(filter-out RcppExports.o type_moments.o,$(OBJECTS))
CXX17FLAGS += $(if $(filter $@,$(ITS_USERS)),-include $(PRECOMPILED))
$(ITS_USERS): $(PRECOMPILED).gch
-include $(wildcard $(PRECOMPILED).d)

$(PRECOMPILED):
	mkdir -p $(@D)
	printf '#include <%s>\n' Rcpp/Lightest atomic condition_variable functional thread >$@

%.h.gch: %.h
	$(CXX) $(ALL_CPPFLAGS) $(ALL_CXXFLAGS) -x c++-header -c $< -o $@

# A list that is missing or out of date cannot vouch for an object that another build left.
%.d:
	@rm -f $*.o
