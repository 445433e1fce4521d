# Every sim/tests/*/test_*.c is a cmocka program and every test_*.sh a script that prints the same
# "ok" and "not ok" lines. ONLY=WORD runs those whose path contains WORD.

TEST_PROGRAMS := $(patsubst sim/%.c,$(BUILD)/%,$(wildcard sim/tests/*/test_*.c))
TEST_SCRIPTS  := $(wildcard sim/tests/*/test_*.sh)
TESTS := $(foreach test,$(TEST_SCRIPTS) $(TEST_PROGRAMS),$(if $(findstring $(ONLY),$(test))$(if $(ONLY),,all),$(test)))

# Each folder's fragment says what its programs link and which tools its tests run.
TEST_LIBS := -lcmocka
test_support = $(filter-out sim/tests/$(1)/test_%,$(wildcard sim/tests/$(1)/*.c))
include $(wildcard sim/tests/*/*.mk)

$(call native,$(wildcard sim/tests/*/*.c sim/endurance/*.c)): | $(NEED)/test

$(BUILD)/tests/%: $(BUILD)/sanitized/sim/tests/%.o
	$(call step,LINK)
	$(Q)$(CC) $(SANITIZE) -o $@ $(filter %.o,$^) $(filter %.a,$^) $(TEST_LIBS)

# The scripts are phony, or make would not build the tools that they need.
.PHONY: test $(TEST_SCRIPTS)
test: $(TESTS) | $(NEED)/test ## run the tests (ONLY=WORD picks some)
	@BUILD=$(abspath $(BUILD)) JOBS=$(JOBS) sim/tests/run.sh $(TESTS)
