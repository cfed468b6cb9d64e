apiVersion: v1
kind: Service
metadata:
  name: fluidq
  labels:
    app.kubernetes.io/name: fluidq
spec:
  selector:
    app.kubernetes.io/name: fluidq
  ports:
    - name: http
      port: 80
      targetPort: http
