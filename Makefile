# The targets that `sam build` calls. Maven lays out each module's target/package as Lambda wants it.

build-SharedLayer: built
	cp -R layers/shared/target/package/. "$(ARTIFACTS_DIR)"

build-EncoderLayer: built
	cp -R layers/encoder/target/package/. "$(ARTIFACTS_DIR)"

build-%Function: built
	cp -R "functions/$$(echo '$*' | tr '[:upper:]' '[:lower:]')/target/package/." "$(ARTIFACTS_DIR)"

built:
	./xsr --version

.PHONY: built build-SharedLayer build-EncoderLayer
