# The shapes on the simulated character glass.

DOT_FONT ?= /usr/share/fonts/X11/misc/6x12.pcf.gz

generated: $(GEN)/dot_font_data.h

$(BUILD)/tools/make_dot_font: sw/tools/make_dot_font.c sim/models/hd44780_rom.h | $(NEED)/native $(NEED)/font
	$(call step,CC)
	$(Q)$(CC) $(NATIVE_FLAGS) $(CFLAGS) -o $@ $< -lfreetype

$(GEN)/dot_font_data.h: $(BUILD)/tools/make_dot_font
	$(call step,GEN)
	$(Q)$< $(DOT_FONT) >$@
