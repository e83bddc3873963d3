"""MQTT, with the topics and payloads of JMRI."""
